//! A dictionary as JSON, with a function for each kind of item. `docs/terminology.md` lists the keys.

use itlkit::resource::aete::{Code, Role};
use itlkit::terminology::{self, Class, Dictionary, Event, Member, Name, Suite};
use serde_json::{Value, json};

pub fn dictionary(dictionary: &Dictionary) -> Value {
    json!({
        "suites": list(dictionary.suites(), suite),
        "gaps": list(dictionary.gaps(), |gap| gap.to_string().into()),
    })
}

fn list<T>(items: &[T], convert: impl Fn(&T) -> Value) -> Value {
    items.iter().map(convert).collect()
}

fn code(code: &Code) -> Value {
    code.to_string().into()
}

fn suite(suite: &Suite) -> Value {
    json!({
        "name": suite.name,
        "code": code(&suite.code),
        "description": suite.description,
        "hidden": suite.is_hidden(),
        "events": list(&suite.events, event),
        "classes": list(&suite.classes, class),
        "operators": list(&suite.operators, name),
        "enumerations": list(&suite.enumerations, |group| json!({
            "code": code(&group.code),
            "enumerators": list(&group.enumerators, name),
        })),
    })
}

fn event(event: &Event) -> Value {
    json!({
        "name": event.name,
        "synonyms": event.synonyms,
        "class": code(&event.class),
        "id": code(&event.id),
        "description": event.description,
        "direct_parameter": value(json!({}), &event.direct_parameter, Role::DirectParameter),
        "parameters": list(&event.parameters, |parameter| member(parameter, Role::Parameter)),
        "reply": value(json!({}), &event.reply, Role::Reply),
    })
}

fn class(class: &Class) -> Value {
    json!({
        "name": class.name,
        "synonyms": class.synonyms,
        "plural": class.plural,
        "code": code(&class.code),
        "description": class.description,
        "inherits": list(&class.inherits, code),
        "properties": list(&class.properties, |property| member(property, Role::Property)),
        "elements": list(&class.elements, |element| json!({
            "class": code(&element.class),
            "key_forms": list(&element.key_forms, code),
        })),
    })
}

fn member(member: &Member, role: Role) -> Value {
    value(json!({ "name": member.name, "code": code(&member.code) }), &member.value, role)
}

/// `object`, with the keys of a value added. What its flags mean depends on its `role`.
fn value(mut object: Value, value: &terminology::Value, role: Role) -> Value {
    object["type"] = if value.exists() { code(&value.type_code) } else { Value::Null };
    object["description"] = value.description.as_str().into();
    object["flags"] = value.flags.names(role).collect();
    object
}

fn name(name: &Name) -> Value {
    json!({ "name": name.name, "code": code(&name.code), "description": name.description })
}
