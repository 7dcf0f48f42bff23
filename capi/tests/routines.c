// The functions that the tour leaves out, each with one answer. Run by capi/check.

#include <itlkit.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CHECK(condition) ((condition) ? (void)0 : fail(__LINE__))
#define TRY(call) CHECK((call) == ITLKIT_STATUS_OK)
#define WRITES(call, expected) (TRY(call), CHECK(strcmp((const char *)room, expected) == 0))
#define SATURDAY 2559031200  // 2 February 1985, 10:00

static uint8_t room[300];
static itlkit_buffer out = {room, sizeof room, 0};
static int16_t result;

static void fail(int line) {
    fprintf(stderr, "line %d failed; the last error was: %s\n", line, itlkit_error_message());
    exit(1);
}

static itlkit_bytes text(const char *string) {
    itlkit_bytes bytes = {(const uint8_t *)string, strlen(string)};
    return bytes;
}

static itlkit_bytes itl(const char *locale, int number) {
    itlkit_bytes bytes;
    TRY(itlkit_built_in_resource(locale, 0x69746C30 + number, &bytes));
    return bytes;
}

static itlkit_bytes us(int number) { return itl("en_US@classic", number); }

static void characters(void) {
    uint16_t type;
    TRY(itlkit_character_type(text("aB"), 1, us(2), text(""), &type));
    CHECK(type == 0x4001);
    TRY(itlkit_fill_parse_table(itl("ja_JP", 5), &out));
    CHECK(out.len == 256 && room['a'] == 0 && room[0x83] == 1);
    WRITES(itlkit_transliterate_case(text("ab"), 0x8000, -1, us(2), &out, &result), "AB");
    WRITES(itlkit_upper_string(memcpy(room, "\x8Et\x8E", 4), 3, false), "ETE");
    WRITES(itlkit_convert_text(room, 3, ITLKIT_LOWERCASE, us(2), &result), "ete");
    CHECK(itlkit_convert_text(room, 3, 4, us(2), &result) == ITLKIT_STATUS_INVALID);
    CHECK(itlkit_upper_string(NULL, 1, true) == ITLKIT_STATUS_NULL_POINTER);
    CHECK(itlkit_upper_string(room, (size_t)-1, true) == ITLKIT_STATUS_INVALID);
}

static void conversions(void) {
    WRITES(itlkit_mac_to_utf8(text("Caf\x8E\r"), "roman", 0, &out), "Caf\xC3\xA9\n");
    WRITES(itlkit_utf8_to_mac(text("Caf\xC3\xA9\r\n"), "roman", 0, &out), "Caf\x8E\r");
    CHECK(itlkit_mac_to_utf8(text("a\r\xFF"), "thai", 0, &out) == ITLKIT_STATUS_UNMAPPABLE);
    CHECK(strncmp(itlkit_error_message(), "line 2: ", 8) == 0);
    uint32_t exact = ITLKIT_ESCAPES | ITLKIT_KEEP_LINE_ENDS;
    WRITES(itlkit_mac_to_utf8(text("a\r\xFF"), "thai", exact, &out), "a\r\\xFF");
    WRITES(itlkit_utf8_to_mac(text("a\n\\xFF"), "thai", exact, &out), "a\n\xFF");
    CHECK(itlkit_utf8_to_mac(text("a"), "klingon", 0, &out) == ITLKIT_STATUS_INVALID);
    WRITES(itlkit_encoding_name(1, 14, &out), "japanese");
}

static void order(void) {
    TRY(itlkit_identical_text(text("\x8E"), text("E"), 0, us(2), &result));
    CHECK(result == 0);
    TRY(itlkit_rel_string(text("b"), text("A"), false, true, &result));
    CHECK(result == 1);
    itlkit_resource system[] = {{0x69746C32, 0, us(2)}};
    TRY(itlkit_script_order(0, 7, system, 1, &result));
    CHECK(result == -1);
    TRY(itlkit_language_order(2, 1, system, 1, &result));
    CHECK(result == 1);
    itlkit_script_text apple = {text("apple"), 0, 0}, zoe = {text("Zoe"), 0, 0};
    TRY(itlkit_text_order(apple, zoe, system, 1, &result));
    CHECK(result == -1);
}

static void pieces(void) {
    size_t offset, len, start, end;
    itlkit_bytes itl2 = us(2);
    TRY(itlkit_get_intl_resource_table(0, itl2, &offset, &len));
    itlkit_bytes table = {itl2.data + offset, len};
    TRY(itlkit_find_word_breaks(text("an Apple"), 4, true, table, &start, &end));
    CHECK(start == 3 && end == 8);
    itl2.len = offset + 10;
    TRY(itlkit_get_intl_resource_table(0, itl2, &offset, &len));
    CHECK(len == 10);
    itl2.len = offset;
    CHECK(itlkit_get_intl_resource_table(0, itl2, &offset, &len) == ITLKIT_STATUS_MISSING);

    itlkit_script_run run;
    TRY(itlkit_find_script_run(text("\xE4\xE0no"), 7, itl("ru_RU", 2), &run));
    CHECK(run.script == 7 && run.len == 2);

    itlkit_syntax syntax = {{0}, true, false};
    for (int slot = 0; slot < 14; slot++) syntax.codes[slot] = ITLKIT_NO_TOKEN;
    itlkit_token tokens[4];
    int8_t outcome;
    TRY(itlkit_intl_tokenize(text("x=42"), &syntax, us(4), tokens, 4, &len, &out, &outcome));
    CHECK(outcome == 0 && len == 3 && memcmp(tokens[2].string, "\00242", 3) == 0);
    itlkit_buffer small = {malloc(3), 3, 0};
    TRY(itlkit_intl_tokenize(text("x=42"), &syntax, us(4), tokens, 4, &len, &small, &outcome));
    CHECK(outcome == 0 && tokens[2].string == NULL && small.len <= 3);
    free(small.data);
}

static void dates(void) {
    WRITES(itlkit_time_string(SATURDAY, true, us(0), &out), "10:00:00 AM");
    bool metric;
    TRY(itlkit_is_metric(itl("de_DE", 0), &metric));
    CHECK(metric);

    itlkit_date date;
    int64_t seconds;
    uint32_t short_seconds;
    TRY(itlkit_long_seconds_to_date(SATURDAY, &date));
    CHECK(date.year == 1985 && date.day_of_week == 7 && date.day_of_year == 33);
    TRY(itlkit_date_to_seconds(&date, &short_seconds));
    CHECK(short_seconds == SATURDAY);
    TRY(itlkit_valid_date(&date, 0x7F, &seconds, &result));
    CHECK(result == -1 && seconds == SATURDAY);
    itlkit_toggle_params params = {0x7F, " AM", " PM"};
    TRY(itlkit_toggle_date(&seconds, 3, 1, 0, &params, &result));
    CHECK(result == 1 && seconds == SATURDAY + 86400);

    itlkit_date_cache cache = {.itl0 = us(0), .itl1 = us(1)};
    itlkit_parsed parsed;
    TRY(itlkit_string_to_time(text("3:04 PM"), &cache, &date, &parsed));
    CHECK(parsed.used == 7 && date.hour == 15 && date.year == 1985);
}

static void numbers(void) {
    int32_t number;
    WRITES(itlkit_num_to_string(-12, &out), "-12");
    TRY(itlkit_string_to_num(text("+34"), &number));
    CHECK(number == 34);

    size_t offset, len;
    uint8_t record[256], status;
    TRY(itlkit_get_intl_resource_table(2, us(4), &offset, &len));
    itlkit_bytes parts = {us(4).data + offset, len}, format = {record, sizeof record};
    itlkit_buffer compiled = {record, sizeof record, 0};
    itlkit_positions positions;
    TRY(itlkit_string_to_format_rec(text("0.0;-0.0;0"), 0, parts, &compiled, &status));
    WRITES(itlkit_format_rec_to_string(format, parts, &out, &positions, &status), "0.0;-0.0;0");
    CHECK(positions.sections[1][0] == 5);
}

static void everyday(void) {
    WRITES(itlkit_locale_name("de", &out), "de_DE");
    CHECK(itlkit_locale_name("tlh", &out) == ITLKIT_STATUS_MISSING);

    itlkit_collator *collator;
    int32_t order;
    TRY(itlkit_collator_new("en_US", ITLKIT_NATURAL, &collator));
    TRY(itlkit_collator_compare(collator, text("a9"), text("a10"), &order));
    CHECK(order == -1);
    CHECK(itlkit_collator_compare(collator, text("\xFF"), text(""), &order) == ITLKIT_STATUS_INVALID);
    TRY(itlkit_collator_key(collator, text("a"), &out));
    uint8_t first = room[0];
    TRY(itlkit_collator_key(collator, text("B"), &out));
    CHECK(first < room[0]);
    uint64_t natural_version, version;
    TRY(itlkit_collator_version(collator, &natural_version));
    itlkit_collator_free(collator);

    uint32_t options = ITLKIT_IGNORE_CASE | ITLKIT_IGNORE_PUNCTUATION;
    itlkit_match match;
    TRY(itlkit_collator_new("sv-u-kn", options, &collator));
    TRY(itlkit_collator_compare(collator, text("Ö-l 09"), text("öl9"), &order));
    CHECK(order == 0);
    TRY(itlkit_collator_find(collator, text("en ÖL"), text("öl"), false, &match));
    CHECK(match.found && match.start == 3 && match.len == 3);
    TRY(itlkit_collator_find(collator, text("en ÖL"), text("öl"), true, &match));
    CHECK(!match.found);
    WRITES(itlkit_collator_index_letter(collator, text("öl"), &out), "Ö");
    WRITES(itlkit_collator_index_letters(collator, &out), "A B C D E F G H I J K L M N O P Q R S T U V W X Y Z Å Ä Ö");
    TRY(itlkit_collator_version(collator, &version));
    CHECK(version != natural_version);
    itlkit_collator_free(collator);
    TRY(itlkit_collator_new("en", ITLKIT_CAPITALS_FIRST, &collator));
    TRY(itlkit_collator_compare(collator, text("A"), text("a"), &order));
    CHECK(order == -1);
    itlkit_collator_free(collator);
    CHECK(itlkit_collator_new("en-u-co-trad", 0, &collator) == ITLKIT_STATUS_INVALID);

    itlkit_formatter *formatter;
    TRY(itlkit_formatter_new("en_US", &formatter));
    WRITES(itlkit_format_integer(formatter, 1234567, &out), "1,234,567");
    WRITES(itlkit_format_number(formatter, 0.125, 2, &out), "0.12");
    WRITES(itlkit_format_minor_units(formatter, 1999, &out), "$19.99");
    WRITES(itlkit_format_double(formatter, 0.19, ITLKIT_PERCENT, ITLKIT_USUAL_DECIMALS, &out), "19%");
    WRITES(itlkit_format_double(formatter, 2.665, ITLKIT_MONEY | ITLKIT_ROUND_HALF_UP, 2, &out), "$2.67");
    WRITES(itlkit_format_decimal(formatter, "-0.01", ITLKIT_NUMBER | ITLKIT_UNSIGNED_ZERO, 1, &out), "0.0");
    CHECK(itlkit_format_decimal(formatter, "1", 9, 0, &out) == ITLKIT_STATUS_INVALID);
    WRITES(itlkit_format_picture(formatter, "1.9", "0 ¤¤", ITLKIT_ROUND_DOWN, &out), "1 USD");
    WRITES(itlkit_format_date(formatter, 476150400, ITLKIT_MEDIUM_DATE, &out), "Feb 2, 1985");
    CHECK(itlkit_format_date(formatter, 0, 0x400, &out) == ITLKIT_STATUS_INVALID);
    int64_t seconds;
    WRITES(itlkit_parse_date(formatter, text("Feb 2, 1985"), 0, &seconds, &out), "");
    CHECK(seconds == 476150400);

    itlkit_formatter *yen;
    uint8_t decimals;
    CHECK(itlkit_formatter_with_currency(formatter, "YEN", &yen) == ITLKIT_STATUS_INVALID);
    TRY(itlkit_formatter_with_currency(formatter, "JPY", &yen));
    itlkit_formatter_free(formatter);
    TRY(itlkit_currency_decimals(yen, &decimals));
    CHECK(decimals == 0);
    WRITES(itlkit_formatter_text(yen, ITLKIT_CURRENCY_SYMBOL, &out), "¥");
    WRITES(itlkit_parse_number(yen, text("¥1,500"), true, &out), "1500");
    itlkit_formatter_free(yen);

    TRY(itlkit_formatter_negotiate("tlh, en;q=0.5, de-US;q=0.9", &formatter));
    WRITES(itlkit_formatter_text(formatter, ITLKIT_LOCALE_NAME, &out), "de_DE");
    WRITES(itlkit_formatter_text(formatter, ITLKIT_PASSED_OVER, &out), "the region `US`\n");
    uint32_t form = ITLKIT_DATE_WITHOUT_WEEKDAY | ITLKIT_AND_TIME;
    WRITES(itlkit_format_date(formatter, 476186400, form, &out), "2. Februar 1985 um 10:00");
    itlkit_formatter_free(formatter);
    CHECK(itlkit_formatter_negotiate("tlh", &formatter) == ITLKIT_STATUS_MISSING);
    WRITES(itlkit_locale_at(itlkit_locale_count() - 1, &out), "zu_ZA");
    CHECK(itlkit_locale_at(itlkit_locale_count(), &out) == ITLKIT_STATUS_INVALID);
}

static void shaping(void) {
    itlkit_shaper *shaper;
    TRY(itlkit_shaper_new("ar_EG", 0, &shaper));
    WRITES(itlkit_shape(shaper, text("سلام"), &out), "\uFEB3\uFEFC\uFEE1");
    itlkit_shaper_free(shaper);
    TRY(itlkit_shaper_new("ar_EG", ITLKIT_SHAPE_VISUAL | ITLKIT_SHAPE_MAC_BYTES, &shaper));
    WRITES(itlkit_shape(shaper, text("\xD3\xE4\xC7\xE5"), &out), "\uFEE1\uFEFC\uFEB3");
    itlkit_shaper_free(shaper);
    CHECK(itlkit_shaper_new("ar_EG", ITLKIT_SHAPE_RIGHT_TO_LEFT, &shaper) == ITLKIT_STATUS_INVALID);
}

int main(void) {
    characters();
    conversions();
    order();
    pieces();
    dates();
    numbers();
    everyday();
    shaping();
    return 0;
}
