// The three ways to use itlkit from C. Each answer is printed, and checked.

#include <itlkit.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CHECK(condition) ((condition) ? (void)0 : fail(__LINE__))
#define TRY(call) CHECK((call) == ITLKIT_STATUS_OK)
#define TYPE(a, b, c, d) ((uint32_t)(a) << 24 | (b) << 16 | (c) << 8 | (d))

static void fail(int line) {
    fprintf(stderr, "line %d failed; the last error was: %s\n", line, itlkit_error_message());
    exit(1);
}

static itlkit_bytes text(const char *string) {
    itlkit_bytes bytes = {(const uint8_t *)string, strlen(string)};
    return bytes;
}

static void show(const uint8_t *answer, size_t len, const char *expected) {
    printf("%.*s\n", (int)len, (const char *)answer);
    CHECK(len == strlen(expected) && memcmp(answer, expected, len) == 0);
}

// 1. Sorting and formatting UTF-8, with a built-in locale.
static void everyday(void) {
    itlkit_collator *swedish;
    itlkit_bytes words[] = {text("öra"), text("zebra"), text("åka")};
    TRY(itlkit_collator_new("sv_SE", 0, &swedish));
    TRY(itlkit_collator_sort(swedish, words, 3));
    show(words[1].data, words[1].len, "åka");
    itlkit_collator_free(swedish);

    itlkit_formatter *german;
    uint8_t room[64];
    itlkit_buffer out = {room, sizeof room, 0}, none = {NULL, 0, 0};
    TRY(itlkit_formatter_new("de-DE", &german));
    TRY(itlkit_format_date(german, 476150400, ITLKIT_LONG_DATE, &out));
    show(out.data, out.len, "Samstag, 2. Februar 1985");
    TRY(itlkit_format_money(german, -1234.5, &out));
    show(out.data, out.len, "-1.234,50\u00A0€");

    // A short buffer learns the size that it needs, and a null pointer is an error.
    CHECK(itlkit_format_money(german, -1234.5, &none) == ITLKIT_STATUS_BUFFER_TOO_SMALL);
    CHECK(none.len == out.len);
    CHECK(itlkit_format_money(NULL, 0, &out) == ITLKIT_STATUS_NULL_POINTER);
    itlkit_formatter_free(german);
}

// 2. Toolbox routines, on Mac bytes and the bytes of a resource.
static void toolbox(void) {
    itlkit_bytes itl0, itl1, itl2, itl4;
    TRY(itlkit_built_in_resource("en_US@classic", TYPE('i', 't', 'l', '0'), &itl0));
    TRY(itlkit_built_in_resource("en_US@classic", TYPE('i', 't', 'l', '1'), &itl1));
    TRY(itlkit_built_in_resource("en_US@classic", TYPE('i', 't', 'l', '2'), &itl2));
    TRY(itlkit_built_in_resource("en_US@classic", TYPE('i', 't', 'l', '4'), &itl4));

    int16_t order;
    TRY(itlkit_compare_text(text("apple"), text("Zoe"), 0, itl2, &order));
    CHECK(order == -1);
    itlkit_bytes cut = {itl2.data, 5};
    CHECK(itlkit_compare_text(text("a"), text("b"), 0, cut, &order) == ITLKIT_STATUS_TRUNCATED);
    puts(itlkit_error_message());

    itlkit_date date = {0};
    itlkit_date_cache cache = {itl0, itl1, itl2, itl4};
    itlkit_parsed parsed;
    int64_t seconds;
    uint8_t room[256], record_room[256], status;
    itlkit_buffer out = {room, sizeof room, 0}, record = {record_room, sizeof record_room, 0};
    TRY(itlkit_string_to_date(text("2/2/1985"), 0, &cache, &date, &parsed));
    TRY(itlkit_long_date_to_seconds(&date, &seconds));
    TRY(itlkit_date_string(seconds, 2, itl1, &out));
    show(out.data, out.len, "Sat, Feb 2, 1985");

    size_t offset, len;
    itlkit_extended number;
    TRY(itlkit_get_intl_resource_table(2, itl4, &offset, &len));
    itlkit_bytes parts = {itl4.data + offset, len};
    TRY(itlkit_string_to_format_rec(text("#,###.00"), 0, parts, &record, &status));
    itlkit_bytes format = {record.data, record.len};
    TRY(itlkit_string_to_extended(text("1234.5"), format, parts, &number, &status));
    TRY(itlkit_extended_to_string(number, format, parts, &out, &status));
    show(out.data, out.len, "1,234.50");

    itlkit_syntax syntax = {{0}, true, false};
    for (int slot = 0; slot < 14; slot++) syntax.codes[slot] = ITLKIT_NO_TOKEN;
    itlkit_token tokens[4];
    int8_t outcome;
    TRY(itlkit_intl_tokenize(text("r2d2<=7"), &syntax, itl4, tokens, 4, &len, NULL, &outcome));
    CHECK(outcome == 0 && len == 3 && tokens[1].offset == 4 && tokens[1].len == 2);

    // One rule, from Roman (0) to native letters (1): ph becomes f.
    itlkit_bytes rules = {(const uint8_t *)"\0\0\0\1\0\1\0\0\0\1\4ph f", 15}, itl5;
    int16_t result;
    TRY(itlkit_transliterate_text(text("photo"), 1, 1, 0, &rules, 1, &out, &result));
    show(out.data, out.len, "foto");
    TRY(itlkit_built_in_resource("ja_JP", TYPE('i', 't', 'l', '5'), &itl5));
    TRY(itlkit_character_byte_type(text("a\x83\x41"), 2, itl5, &result));
    CHECK(result == 1);
}

// 3. Traps. This guest has memory, registers and resources, but no processor.
enum { MEMORY = 1 << 19, MOST_RESOURCES = 512, A7 = 15 };

struct mac {
    uint8_t memory[MEMORY];
    uint32_t registers[16], heap_end, count;
    // A handle is an index here, plus 1.
    struct { uint32_t kind, address, len; int16_t id; } resources[MOST_RESOURCES];
};

static void add_resource(void *context, const itlkit_resource *resource) {
    struct mac *mac = context;
    CHECK(mac->count < MOST_RESOURCES && mac->heap_end + resource->bytes.len < MEMORY - 1024);
    memcpy(mac->memory + mac->heap_end, resource->bytes.data, resource->bytes.len);
    mac->resources[mac->count].kind = resource->kind;
    mac->resources[mac->count].id = resource->id;
    mac->resources[mac->count].address = mac->heap_end;
    mac->resources[mac->count++].len = (uint32_t)resource->bytes.len;
    mac->heap_end += (uint32_t)resource->bytes.len;
}

static uint8_t *memory(void *context, uint32_t address, size_t len, bool for_writing) {
    (void)for_writing;
    return address <= MEMORY && len <= MEMORY - address ? ((struct mac *)context)->memory + address : NULL;
}

static uint32_t get_register(void *context, uint32_t number) {
    return ((struct mac *)context)->registers[number];
}

static void set_register(void *context, uint32_t number, uint32_t value) {
    ((struct mac *)context)->registers[number] = value;
}

static bool handle(void *context, uint32_t handle, uint32_t *address, uint32_t *len) {
    struct mac *mac = context;
    if (handle == 0 || handle > mac->count) return false;
    *address = mac->resources[handle - 1].address;
    *len = mac->resources[handle - 1].len;
    return true;
}

static uint32_t resource(void *context, uint32_t kind, int16_t id) {
    struct mac *mac = context;
    for (uint32_t index = 0; index < mac->count; index++)
        if (mac->resources[index].kind == kind && mac->resources[index].id == id) return index + 1;
    return 0;
}

static void push(struct mac *mac, uint32_t value, int len) {
    for (; len > 0; len--, value >>= 8) mac->memory[--mac->registers[A7]] = (uint8_t)value;
}

static void traps(void) {
    static struct mac mac;
    const uint32_t out = 0x100;
    mac.heap_end = 0x1000;
    mac.registers[A7] = MEMORY;
    TRY(itlkit_localized_system("it_IT@classic", add_resource, &mac));

    itlkit_guest guest = {.context = &mac, .memory = memory, .get_register = get_register,
                          .set_register = set_register, .handle = handle, .resource = resource};
    itlkit_dispatcher *started, *dispatcher;
    bool served;
    TRY(itlkit_dispatcher_new(&guest, &started));
    // Each application has its own variables.
    TRY(itlkit_dispatcher_clone(started, &dispatcher));
    itlkit_dispatcher_free(started);
    push(&mac, 2559031200u, 4);  // IUDateString(seconds, longDate, out)
    push(&mac, 1 << 8, 2);
    push(&mac, out, 4);
    push(&mac, 0, 2);
    TRY(itlkit_dispatch(dispatcher, 0xA9ED, &guest, &served));
    CHECK(served && mac.registers[A7] == MEMORY);
    show(mac.memory + out + 1, mac.memory[out], "Sabato, 2 febbraio 1985");

    TRY(itlkit_dispatch(dispatcher, 0xA884, &guest, &served));  // DrawString
    CHECK(!served);
    itlkit_dispatcher_free(dispatcher);
}

int main(void) {
    everyday();
    toolbox();
    traps();
    return 0;
}
