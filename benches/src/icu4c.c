#include <unicode/ucol.h>

UCollator *peer_open(const char *locale) {
    UErrorCode status = U_ZERO_ERROR;
    UCollator *collator = ucol_open(locale, &status);
    return U_SUCCESS(status) ? collator : NULL;
}

void peer_close(UCollator *collator) {
    ucol_close(collator);
}

int peer_compare(const UCollator *collator, const UChar *a, int32_t a_len, const UChar *b, int32_t b_len) {
    return ucol_strcoll(collator, a, a_len, b, b_len);
}

int peer_compare_utf8(const UCollator *collator, const char *a, int32_t a_len, const char *b, int32_t b_len) {
    UErrorCode status = U_ZERO_ERROR;
    return ucol_strcollUTF8(collator, a, a_len, b, b_len, &status);
}

int32_t peer_key(const UCollator *collator, const UChar *text, int32_t len, uint8_t *key, int32_t capacity) {
    return ucol_getSortKey(collator, text, len, key, capacity);
}
