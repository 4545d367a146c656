/* The chip's side of PACE with the Generic Mapping, and of TA and CA version 2 (TR-03110-3, B). */
#include <eac/ca.h>
#include <eac/pace.h>
#include <eac/ta.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include "chip.h"

EAC_CTX *eac;
int next_keys = -1, chip_authenticated;

static enum { IDLE, NONCE, MAP, AGREE, TOKENS, OPEN, TERMINAL_KNOWN, CHIP_KEY_SET } stage;
static PACE_SEC *password;
static int has_chat, parameter_id;
static Bytes own_key, terminal_key, announced_key, auxiliary_data;

void forget_protocols(void) {
  stage = IDLE;
  chip_authenticated = 0;
  announced_key = NULL;
}

static int protocol_of(Bytes oid) {
  if (!oid) return NID_undef;
  Bytes encoded = tlv(0x06, oid);
  const unsigned char *at = (void *)encoded->data;
  return OBJ_obj2nid(d2i_ASN1_OBJECT(NULL, &at, encoded->length));
}

/* libeac's own EAC_Comp drops leading zeros. Only points are compressed here. */
static Bytes x_of(Bytes point) { return bytes(point->data + 1, point->length / 2); }

/* libeac drops the leading zeros of a DH shared secret too, which the standard keeps. */
static void restore_leading_zeros(KA_CTX *agreement) {
  size_t full = parameter_id == 0 ? 128 : parameter_id <= 2 ? 256 : 0;
  while (agreement->shared_secret->length < full)
    agreement->shared_secret = join(bytes("", 1), agreement->shared_secret);
}

static int set_up_pace(Bytes data) {
  Bytes reference = find(data, 0x83), id = find(data, 0x84), secret;
  char name[16];
  if (!reference) return BAD_DATA;
  sprintf(name, "password-%d", reference->data[0]);
  if (!(secret = load(name))) return NO_REFERENCE;
  password = PACE_SEC_new(secret->data, secret->length, reference->data[0]);
  parameter_id = id ? id->data[0] : atoi(load("parameter-id")->data);
  has_chat = find(data, 0x7F4C) != NULL;
  eac = EAC_CTX_new();
  if (!password || !EAC_CTX_init_pace(eac, protocol_of(find(data, 0x80)), parameter_id))
    return BAD_DATA;
  stage = NONCE;
  return OK;
}

static int set_up_chip_authentication(Bytes data) {
  Bytes key = load("chip-key");
  if (stage != TERMINAL_KNOWN || !key) return OUT_OF_ORDER;
  if (!EAC_CTX_init_ca(eac, protocol_of(find(data, 0x80)), atoi(load("parameter-id")->data)) ||
      !CA_set_key(eac, (void *)key->data, key->length, NULL, 0))
    return BAD_DATA;
  stage = CHIP_KEY_SET;
  return OK;
}

int manage_security_environment(const Command *command) {
  switch (command->p1 << 8 | command->p2) {
    case 0xC1A4:
      return set_up_pace(command->data);
    case 0x41A4:
      return set_up_chip_authentication(command->data);
    case 0x81B6: /* libeac finds the issuer by the certificate's own reference. */
      return stage == OPEN ? OK : OUT_OF_ORDER;
    case 0x81A4:
      announced_key = find(command->data, 0x91);
      if ((auxiliary_data = find(command->data, 0x67))) auxiliary_data = tlv(0x67, auxiliary_data);
      return stage == OPEN && announced_key ? OK : BAD_DATA;
  }
  return BAD_DATA;
}

static int exchange_tokens(Bytes token, Bytes *answer) {
  Bytes cvca = load("cvca");
  if (!token || PACE_STEP3D_verify_authentication_token(eac, token) != 1) return REFUSED;
  *answer = tlv(0x86, PACE_STEP3D_compute_authentication_token(eac, terminal_key));
  if (has_chat && cvca) {
    if (!EAC_CTX_init_ta(eac, NULL, 0, (void *)cvca->data, cvca->length)) return BAD_DATA;
    *answer = join(*answer, tlv(0x87, find(find(find(cvca, 0x7F21), 0x7F4E), 0x5F20)));
  }
  next_keys = EAC_ID_PACE;
  return OK;
}

static int authenticate_chip(Bytes key, Bytes *answer) {
  Bytes nonce = NULL, token = NULL;
  if (!key || x_of(key)->length != announced_key->length ||
      memcmp(x_of(key)->data, announced_key->data, announced_key->length) != 0)
    return REFUSED;
  if (!CA_STEP4_compute_shared_secret(eac, key) || !CA_STEP5_derive_keys(eac, key, &nonce, &token))
    return BAD_DATA;
  *answer = join(tlv(0x81, nonce), tlv(0x82, token));
  next_keys = EAC_ID_CA;
  chip_authenticated = 1;
  return OK;
}

static int step(Bytes objects, Bytes *answer) {
  Bytes mapping_key = find(objects, 0x81);
  switch (stage) {
    case NONCE:
      *answer = tlv(0x80, PACE_STEP1_enc_nonce(eac, password));
      return OK;
    case MAP:
      *answer = tlv(0x82, PACE_STEP3A_generate_mapping_data(eac));
      return mapping_key && PACE_STEP3A_map_generator(eac, mapping_key) ? OK : BAD_DATA;
    case AGREE:
      *answer = tlv(0x84, own_key = PACE_STEP3B_generate_ephemeral_key(eac));
      terminal_key = find(objects, 0x83);
      if (!terminal_key || !PACE_STEP3B_compute_shared_secret(eac, terminal_key)) return BAD_DATA;
      restore_leading_zeros(eac->pace_ctx->ka_ctx);
      return PACE_STEP3C_derive_keys(eac) ? OK : BAD_DATA;
    case TOKENS:
      return exchange_tokens(find(objects, 0x85), answer);
    case CHIP_KEY_SET:
      return authenticate_chip(find(objects, 0x80), answer);
    default:
      return OUT_OF_ORDER;
  }
}

int general_authenticate(const Command *command, Bytes *response) {
  Bytes answer, objects = find(command->data, 0x7C);
  int status = objects ? step(objects, &answer) : BAD_DATA;
  stage = status == OK && stage != CHIP_KEY_SET ? stage + 1 : IDLE;
  if (status == OK) *response = tlv(0x7C, answer);
  return status;
}

int verify_certificate(const Command *command) {
  Bytes certificate = tlv(0x7F21, command->data);
  if (stage != OPEN || !has_chat) return OUT_OF_ORDER;
  return TA_STEP2_import_certificate(eac, (void *)certificate->data, certificate->length) ? OK
                                                                                        : REFUSED;
}

int get_challenge(Bytes *response) {
  if (stage != OPEN || !has_chat) return OUT_OF_ORDER;
  *response = TA_STEP4_get_nonce(eac);
  return OK;
}

int external_authenticate(const Command *command) {
  if (stage != OPEN || !announced_key) return OUT_OF_ORDER;
  if (TA_STEP6_verify(eac, announced_key, x_of(own_key), auxiliary_data, command->data) != 1)
    return REFUSED;
  stage = TERMINAL_KNOWN;
  return OK;
}
