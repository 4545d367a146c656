#include <stdio.h>
#include <string.h>
#include "chip.h"

Bytes bytes(const void *data, size_t length) {
  Bytes result = BUF_MEM_new();
  BUF_MEM_grow(result, length + 1); /* with a zero after the end, so that text is a C string */
  memcpy(result->data, data, result->length = length);
  return result;
}

Bytes join(Bytes a, Bytes b) {
  Bytes result = bytes(a->data, a->length);
  BUF_MEM_grow(result, a->length + b->length);
  memcpy(result->data + a->length, b->data, b->length);
  return result;
}

Bytes tlv(unsigned tag, Bytes value) {
  uint8_t header[5], *end = header;
  if (tag > 0xFF) *end++ = tag >> 8;
  *end++ = tag;
  if (value->length > 0x7F) *end++ = value->length > 0xFF ? 0x82 : 0x81;
  if (value->length > 0xFF) *end++ = value->length >> 8;
  *end++ = value->length;
  return join(bytes(header, end - header), value);
}

Bytes find(Bytes objects, unsigned wanted) {
  if (!objects) return NULL;
  const unsigned char *at = (void *)objects->data, *end = at + objects->length;
  while (at < end) {
    unsigned tag = (at[0] & 0x1F) == 0x1F ? at[0] << 8 | at[1] : at[0];
    long length;
    int number, class;
    if (ASN1_get_object(&at, &length, &number, &class, end - at) & 0x80) return NULL;
    if (tag == wanted) return bytes(at, length);
    at += length;
  }
  return NULL;
}

Bytes load(const char *name) {
  static char content[1 << 20];
  FILE *file = fopen(name, "rb");
  if (!file) return NULL;
  size_t length = fread(content, 1, sizeof content, file);
  fclose(file);
  return bytes(content, length);
}
