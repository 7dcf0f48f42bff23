// Prints the card of a locale: each form of date, number and money.
//   card [LANGUAGES [CURRENCY]], as in: card 'hi-IN, en;q=0.8' USD

#include <itlkit.h>
#include <stdio.h>
#include <stdlib.h>

// 5 March 2024, 16:07:09, in seconds since 1970.
#define MOMENT 1709654829

static uint8_t room[512];
static itlkit_buffer out = {room, sizeof room, 0};

static void check(itlkit_status status) {
    if (status == ITLKIT_STATUS_OK) return;
    fprintf(stderr, "card: %s\n", itlkit_error_message());
    exit(1);
}

// `status` is that of the call that has just filled `out`.
static void line(const char *label, itlkit_status status) {
    check(status);
    printf("%-16s %.*s\n", label, (int)out.len, (const char *)out.data);
}

static itlkit_status amount(const itlkit_formatter *formatter, const char *value, uint32_t style) {
    return itlkit_format_decimal(formatter, value, style, ITLKIT_USUAL_DECIMALS, &out);
}

int main(int count, char **arguments) {
    itlkit_formatter *local, *foreign;
    check(itlkit_formatter_negotiate(count > 1 ? arguments[1] : "en-IN", &local));
    check(itlkit_formatter_with_currency(local, count > 2 ? arguments[2] : "USD", &foreign));
    check(itlkit_formatter_text(local, ITLKIT_PASSED_OVER, &out));
    if (out.len > 0) fprintf(stderr, "card: passed over %.*s", (int)out.len, (const char *)out.data);

    line("name", itlkit_formatter_text(local, ITLKIT_LOCALE_NAME, &out));
    line("long date", itlkit_format_date(local, MOMENT, ITLKIT_LONG_DATE, &out));
    line("medium date", itlkit_format_date(local, MOMENT, ITLKIT_MEDIUM_DATE, &out));
    line("short date", itlkit_format_date(local, MOMENT, ITLKIT_SHORT_DATE, &out));
    line("time", itlkit_format_date(local, MOMENT, ITLKIT_TIME, &out));
    line("date and time", itlkit_format_date(local, MOMENT, ITLKIT_DATE_WITHOUT_WEEKDAY | ITLKIT_AND_TIME, &out));
    line("number", amount(local, "1234567.89", ITLKIT_NUMBER));
    line("percentage", amount(local, "0.19", ITLKIT_PERCENT));
    line("list separator", itlkit_formatter_text(local, ITLKIT_LIST_SEPARATOR, &out));
    line("currency", itlkit_formatter_text(local, ITLKIT_CURRENCY_CODE, &out));
    line("money", amount(local, "1234.5", ITLKIT_MONEY));
    line("accounting", amount(local, "-1234.5", ITLKIT_ACCOUNTING));
    line("rounded up", amount(local, "1234.5001", ITLKIT_MONEY | ITLKIT_ROUND_UP));
    line("other currency", amount(foreign, "1234.5", ITLKIT_MONEY));

    itlkit_formatter_free(foreign);
    itlkit_formatter_free(local);
    return 0;
}
