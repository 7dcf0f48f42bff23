// HarfBuzz on a font that is only a 'mort'. The text counts as left-to-right and of no script, so
// that none of its Unicode shapers takes part. The buffer and the plan are made once.

#include <harfbuzz/hb.h>
#include <stddef.h>
#include <stdint.h>

static hb_font_t *font;
static hb_buffer_t *buffer;
static hb_shape_plan_t *plan;
static hb_segment_properties_t properties = {.direction = HB_DIRECTION_LTR, .script = HB_SCRIPT_COMMON};

static hb_blob_t *table(hb_face_t *face, hb_tag_t tag, void *mort) {
    (void)face;
    return tag == HB_TAG('m', 'o', 'r', 't') ? hb_blob_reference(mort) : NULL;
}

static hb_bool_t nominal_glyph(hb_font_t *font, void *glyphs, hb_codepoint_t character,
                               hb_codepoint_t *glyph, void *unused) {
    (void)font, (void)unused;
    *glyph = character < 0x700 ? ((const uint16_t *)glyphs)[character] : 0;
    return *glyph != 0;
}

// `glyphs` has the glyph of each character below U+0700. Both arguments must stay valid.
void peer_shaper_open(const char *mort, unsigned len, const uint16_t *glyphs) {
    hb_blob_t *blob = hb_blob_create(mort, len, HB_MEMORY_MODE_READONLY, NULL, NULL);
    hb_face_t *face = hb_face_create_for_tables(table, blob, NULL);
    hb_face_set_glyph_count(face, 1024);
    hb_font_funcs_t *functions = hb_font_funcs_create();
    hb_font_funcs_set_nominal_glyph_func(functions, nominal_glyph, NULL, NULL);
    font = hb_font_create(face);
    hb_font_set_funcs(font, functions, (void *)glyphs, NULL);
    buffer = hb_buffer_create();
    plan = hb_shape_plan_create(face, &properties, NULL, 0, NULL);
}

// Returns the number of glyphs. `out` needs room for one a byte.
unsigned peer_shape(const char *text, int len, uint16_t *out) {
    hb_buffer_clear_contents(buffer);
    hb_buffer_set_segment_properties(buffer, &properties);
    hb_buffer_add_utf8(buffer, text, len, 0, len);
    hb_shape_plan_execute(plan, font, buffer, NULL, 0);
    unsigned count;
    hb_glyph_info_t *infos = hb_buffer_get_glyph_infos(buffer, &count);
    for (unsigned index = 0; index < count; index++) {
        out[index] = infos[index].codepoint;
    }
    return count;
}
