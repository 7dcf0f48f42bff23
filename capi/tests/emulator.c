// A guest that only copies, the Script Manager without a stack, and the routines for strings, keys and layout.
// Run by capi/check.

#include <itlkit.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#if ITLKIT_VERSION < 100
#error "the version is not a number for the preprocessor"
#endif

#define CHECK(condition) ((condition) ? (void)0 : fail(__LINE__))
#define TRY(call) CHECK((call) == ITLKIT_STATUS_OK)
#define WRITES(call, expected) (TRY(call), CHECK(strcmp((const char *)room, expected) == 0))

enum { MEMORY = 1 << 17, MOST_RESOURCES = 32, A7 = 15, ITL0 = 0x69746C30, ITL2 = 0x69746C32 };
enum { SCRIPT_UTIL = 0xA8B5, CYRILLIC = 7, GENEVA = 3 };

static uint8_t room[1000];
static itlkit_buffer out = {room, sizeof room, 0};

// The guest. A handle is an index into `resources`, plus 1.
static uint8_t memory[MEMORY];
static uint32_t registers[16], heap_end = 0x1000, count;
static itlkit_resource resources[MOST_RESOURCES];
static int16_t resource_error = 1;

static void fail(int line) {
    fprintf(stderr, "line %d failed; the last error was: %s\n", line, itlkit_error_message());
    exit(1);
}

static itlkit_bytes text(const char *string) {
    itlkit_bytes bytes = {(const uint8_t *)string, strlen(string)};
    return bytes;
}

static void add_resource(void *context, const itlkit_resource *resource) {
    (void)context;
    CHECK(count < MOST_RESOURCES && heap_end + resource->bytes.len < MEMORY - 1024);
    resources[count] = *resource;
    resources[count++].bytes.data = memcpy(memory + heap_end, resource->bytes.data, resource->bytes.len);
    heap_end += (uint32_t)resource->bytes.len;
}

static bool is_memory(uint32_t address, size_t len) { return address <= MEMORY && len <= MEMORY - address; }

static bool read_memory(void *context, uint32_t address, uint8_t *buffer, size_t len) {
    (void)context;
    return is_memory(address, len) && memcpy(buffer, memory + address, len);
}

static bool write_memory(void *context, uint32_t address, const uint8_t *bytes, size_t len) {
    (void)context;
    return is_memory(address, len) && memcpy(memory + address, bytes, len);
}

static uint32_t get_register(void *context, uint32_t number) {
    (void)context;
    return registers[number];
}

static void set_register(void *context, uint32_t number, uint32_t value) {
    (void)context;
    registers[number] = value;
}

static bool handle(void *context, uint32_t handle, uint32_t *address, uint32_t *len) {
    (void)context;
    if (handle == 0 || handle > count) return false;
    *address = (uint32_t)(resources[handle - 1].bytes.data - memory);
    *len = (uint32_t)resources[handle - 1].bytes.len;
    return true;
}

static uint32_t resource(void *context, uint32_t kind, int16_t id) {
    (void)context;
    for (uint32_t index = 0; index < count; index++)
        if (resources[index].kind == kind && resources[index].id == id) return index + 1;
    return 0;
}

static int16_t geneva(void *context) {
    (void)context;
    return GENEVA;
}

static int32_t six_pixels_each(void *context, itlkit_bytes bytes) {
    (void)context;
    return (int32_t)bytes.len * 6 << 16;
}

static void set_resource_error(void *context, int16_t code) {
    (void)context;
    resource_error = code;
}

static void push(uint32_t value, int len) {
    for (; len > 0; len--, value >>= 8) memory[--registers[A7]] = (uint8_t)value;
}

static const itlkit_guest guest = {
    .read = read_memory, .write = write_memory, .get_register = get_register, .set_register = set_register,
    .handle = handle, .resource = resource, .font = geneva, .text_width = six_pixels_each,
    .set_resource_error = set_resource_error,
};

static void traps(void) {
    itlkit_dispatcher *dispatcher;
    bool served;
    TRY(itlkit_dispatcher_new(&guest, &dispatcher));
    registers[A7] = MEMORY;
    memcpy(memory + 0x100, "\x08" "Untitled", 9);
    push(0, 2);  // TruncString(30, string, truncEnd)
    push(30, 2);
    push(0x100, 4);
    push(0, 2);
    push(0x8208FFE0, 4);
    TRY(itlkit_dispatch(dispatcher, SCRIPT_UTIL, &guest, &served));
    CHECK(served && memcmp(memory + 0x100, "\x05" "Unti\xC9", 6) == 0);

    push(0, 4);  // IUTimeString(0, false, string)
    push(0, 2);
    push(0x100, 4);
    push(2, 2);
    TRY(itlkit_dispatch(dispatcher, 0xA9ED, &guest, &served));
    CHECK(served && resource_error == 0);

    itlkit_signature failed, listed;
    CHECK(!itlkit_failed_call(dispatcher, &failed));
    push(MEMORY, 4);  // VisibleLength of a text outside memory
    push(1, 4);
    push(0x84080028, 4);
    CHECK(itlkit_dispatch(dispatcher, SCRIPT_UTIL, &guest, &served) == ITLKIT_STATUS_OUT_OF_RANGE);
    CHECK(itlkit_failed_call(dispatcher, &failed) && failed.argument_len == 12 && failed.result_len == 4);
    CHECK(itlkit_serves(SCRIPT_UTIL, 0x84080028, &listed) && listed.argument_len == 12);
    CHECK(!itlkit_serves(0xA884, 0, NULL));
    itlkit_dispatcher_free(dispatcher);
}

static void script_manager(void) {
    itlkit_dispatcher *first, *dispatcher;
    int16_t result, script, id;
    int32_t value;
    TRY(itlkit_dispatcher_new_from_resources(resources, count, &first));
    TRY(itlkit_set_script_variable(first, NULL, CYRILLIC, 16, 19999, &result));
    CHECK(result == 0);
    TRY(itlkit_dispatcher_save(first, &out));
    itlkit_dispatcher_free(first);
    itlkit_bytes saved = {out.data, out.len}, cut = {out.data, 20};
    CHECK(itlkit_dispatcher_restore(cut, &dispatcher) == ITLKIT_STATUS_TRUNCATED);
    TRY(itlkit_dispatcher_restore(saved, &dispatcher));

    TRY(itlkit_script_resource_id(dispatcher, NULL, -1, ITL0, &id));
    CHECK(id == 19999);
    TRY(itlkit_font_to_script(dispatcher, 19456, &script));
    CHECK(script == CYRILLIC);
    TRY(itlkit_font_script(dispatcher, &guest, &script));
    CHECK(script == 0);
    TRY(itlkit_intl_script(dispatcher, &guest, &script));
    CHECK(script == CYRILLIC);
    TRY(itlkit_set_script_manager_variable(dispatcher, 42, 1, &result));
    CHECK(result == -1);
    TRY(itlkit_get_script_manager_variable(dispatcher, NULL, 18, &value));
    CHECK(value == CYRILLIC);
    CHECK(itlkit_get_script_manager_variable(dispatcher, NULL, 38, &value) == ITLKIT_STATUS_MISSING);
    TRY(itlkit_get_script_variable(dispatcher, &guest, 0, 44, &value));
    CHECK(memcmp(memory + value, "\x05Roman", 6) == 0);
    itlkit_dispatcher_free(dispatcher);
}

static void strings(void) {
    itlkit_bytes notes = text("Notes");
    int32_t place;
    size_t len;
    WRITES(itlkit_munger(text("Save ^0?"), 0, (const uint8_t *)"^0", 2, &notes, &out, &place), "Save Notes?");
    CHECK(place == 10);
    WRITES(itlkit_munger(text("Save it"), 4, NULL, -1, NULL, &out, &place), "Save");
    WRITES(itlkit_replace_text(text("a-b-c"), text(", "), text("-"), 0, &out, &len), "a, b, c");
    CHECK(len == 2);
    WRITES(itlkit_stuff_hex(text("4D6163"), &out), "Mac");

    itlkit_decimal decimal;
    bool valid;
    TRY(itlkit_str_to_dec(text("-12.5e"), &decimal, &len, &valid));
    CHECK(len == 5 && valid && decimal.exp == -1);
    WRITES(itlkit_dec_to_str(true, 2, &decimal, &out), "-12.50");
}

static void keys(itlkit_bytes itl2) {
    uint32_t state = 0, characters;
    TRY(itlkit_key_translate(text(""), text(""), 0, 0x080E, &state, &characters));  // Option-E
    TRY(itlkit_key_translate(text(""), text(""), 0, 0x000E, &state, &characters));
    CHECK(characters == 0x8E && state == 0);

    itlkit_type_select record = {0};
    itlkit_key_event event = {3, 'r', 100, 0};
    bool grown;
    int16_t order;
    TRY(itlkit_type_select_new_key(event, 24, 0, &record, &grown));
    TRY(itlkit_type_select_compare(&record, text("R"), itl2, &order));
    CHECK(grown && order == 0);
    TRY(itlkit_type_select_clear(&record));
    CHECK(record.len == 0);
}

static void layout(itlkit_bytes itl2) {
    itlkit_font font = {NULL, six_pixels_each, 0};
    int16_t result, order[3];
    size_t offset = 1;
    int32_t width = 60 << 16;
    uint8_t code;
    WRITES(itlkit_trunc_text(text("Untitled"), 30, 0x4000, &font, text(""), &out, &result), "Un\xC9" "ed");
    TRY(itlkit_styled_line_break(text("one two three"), 0, 13, &font, itl2, &width, &offset, &code));
    CHECK(code == 0 && offset == 8);
    TRY(itlkit_visible_length(text("one  "), &offset));
    CHECK(offset == 3);
    const bool directions[] = {false, true, true};
    TRY(itlkit_get_format_order(1, 3, false, directions, order));
    CHECK(order[0] == 1 && order[1] == 3 && order[2] == 2);
}

int main(void) {
    itlkit_bytes itl2;
    CHECK(itlkit_version() == ITLKIT_VERSION);
    TRY(itlkit_built_in_resource("en_US@classic", ITL2, &itl2));
    TRY(itlkit_localized_system("ru_RU", add_resource, NULL));
    traps();
    script_manager();
    strings();
    keys(itl2);
    layout(itl2);
    return 0;
}
