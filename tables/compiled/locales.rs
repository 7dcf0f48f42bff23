static ALL: [Locale<'static>; 0] = [];
