/*
 * Usage: chip FOLDER PORT
 * The wire to vpcd, secure messaging and the files. The folder holds the files as mf-FID and
 * app-FID, the passwords as password-REFERENCE, and parameter-id. With cvca and chip-key it is an
 * ID card, whose application opens only after Chip Authentication.
 */
#include <arpa/inet.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include "chip.h"

static EAC_CTX *session; /* NULL without secure messaging */
static int in_application;
static Bytes current_file, chained;
static unsigned current_id;

static void reset(void) {
  session = NULL;
  in_application = 0;
  current_file = chained = NULL;
  forget_protocols();
}

static int select_file(unsigned id) {
  char name[16];
  sprintf(name, "%s-%04X", in_application ? "app" : "mf", id);
  Bytes file = load(name);
  if (!file) return NO_FILE;
  current_file = file;
  current_id = id;
  return OK;
}

static int select_command(const Command *command) {
  const uint8_t *id = (void *)command->data->data;
  if (command->p1 == 0x04) {
    Bytes own = load("application");
    if (own->length != command->data->length || memcmp(own->data, id, own->length)) return NO_FILE;
    in_application = 1;
  } else if (command->data->length == 0 || id[0] == 0x3F) {
    in_application = 0;
  } else {
    return select_file(id[0] << 8 | id[1]);
  }
  current_file = NULL;
  return OK;
}

static int read_binary(const Command *command, Bytes *response) {
  int by_short_id = command->p1 & 0x80;
  size_t offset = by_short_id ? command->p2 : command->p1 << 8 | command->p2;
  if (by_short_id && select_file(0x0100 | (command->p1 & 0x1F)) != OK) return NO_FILE;
  if (!current_file) return NO_FILE;
  if (!session && (in_application || current_id != 0x011C)) return NOT_ALLOWED;
  if (in_application && load("cvca") && !chip_authenticated) return NOT_ALLOWED;
  if (offset >= current_file->length) return BAD_OFFSET;
  size_t left = current_file->length - offset;
  *response = bytes(current_file->data + offset, left < command->le ? left : command->le);
  return left < command->le && command->le % 256 ? END_OF_FILE : OK;
}

static int execute(Command *command, Bytes *response) {
  /* GENERAL AUTHENTICATE has the chaining bit for its steps. Elsewhere it joins the data. */
  if (chained) command->data = join(chained, command->data);
  chained = NULL;
  if (command->cla & 0x10 && (command->ins != 0x86 || !find(command->data, 0x7C))) {
    chained = command->data;
    return OK;
  }
  switch (command->ins) {
    case 0xA4: return select_command(command);
    case 0xB0: return read_binary(command, response);
    case 0x22: return manage_security_environment(command);
    case 0x86: return general_authenticate(command, response);
    case 0x2A: return verify_certificate(command);
    case 0x84: return get_challenge(response);
    case 0x82: return external_authenticate(command);
  }
  return NO_INSTRUCTION;
}

static size_t expected_length(const uint8_t *field, size_t size) {
  size_t value = size == 1 ? field[0] : field[0] << 8 | field[1];
  return value ? value : (size_t)1 << 8 * size;
}

static Command parse(const uint8_t *apdu, size_t length) {
  Command command = {apdu[0], apdu[1], apdu[2], apdu[3], NOTHING, 0};
  size_t size = length > 5 && apdu[4] == 0 ? 2 : 1, at = 3 + size;
  if (length > at + size) {
    size_t lc = expected_length(apdu + at, size);
    command.data = bytes(apdu + at + size, lc);
    at += size + lc;
  }
  if (length == at + size) command.le = expected_length(apdu + at, size);
  return command;
}

static int unprotect(Command *command) {
  Bytes cryptogram = find(command->data, 0x87), le = find(command->data, 0x97);
  Bytes mac = find(command->data, 0x8E);
  if (!session || !mac) return 0;
  uint8_t header[] = {command->cla, command->ins, command->p1, command->p2};
  Bytes objects = bytes(command->data->data, command->data->length - 10);
  Bytes signed_part = EAC_add_iso_pad(session, bytes(header, 4));
  if (objects->length) signed_part = join(signed_part, EAC_add_iso_pad(session, objects));
  EAC_increment_ssc(session);
  if (EAC_verify_authentication(session, signed_part, mac) != 1) return 0;
  command->data = NOTHING;
  if (cryptogram) {
    Bytes padded = EAC_decrypt(session, bytes(cryptogram->data + 1, cryptogram->length - 1));
    command->data = EAC_remove_iso_pad(padded);
  }
  command->le = le ? expected_length((void *)le->data, le->length) : 0;
  return command->data != NULL;
}

static Bytes status_word(int status) { return bytes((uint8_t[]){status >> 8, status}, 2); }

static Bytes protect(Bytes data, int status) {
  EAC_increment_ssc(session);
  Bytes objects = tlv(0x99, status_word(status));
  if (data->length) {
    Bytes cryptogram = EAC_encrypt(session, EAC_add_iso_pad(session, data));
    objects = join(tlv(0x87, join(bytes("\x01", 1), cryptogram)), objects);
  }
  return join(objects, tlv(0x8E, EAC_authenticate(session, EAC_add_iso_pad(session, objects))));
}

static Bytes answer(const uint8_t *apdu, size_t length) {
  Command command = parse(apdu, length);
  int protected = (command.cla & 0x0C) == 0x0C;
  if (protected ? !unprotect(&command) : session != NULL) {
    reset();
    return status_word(BAD_PROTECTION);
  }
  Bytes data = NOTHING;
  int status = execute(&command, &data);
  if (protected) data = protect(data, status);
  if (next_keys >= 0) EAC_CTX_set_encryption_ctx(session = eac, next_keys);
  next_keys = -1;
  return join(data, status_word(status));
}

int main(int argc, char **argv) {
  if (argc != 3 || chdir(argv[1]) != 0) return 2;
  struct sockaddr_in vpcd = {AF_INET, htons(atoi(argv[2])), {htonl(INADDR_LOOPBACK)}};
  int wire = socket(AF_INET, SOCK_STREAM, 0);
  if (connect(wire, (void *)&vpcd, sizeof vpcd) != 0) return 1;
  EAC_init();

  static uint8_t message[2 * 65536];
  while (recv(wire, message, 2, MSG_WAITALL) == 2) {
    ssize_t length = message[0] << 8 | message[1];
    if (recv(wire, message, length, MSG_WAITALL) != length) break;
    if (length == 1 && message[0] != 4) {
      reset();
      continue;
    }
    Bytes body = length == 1 ? bytes("\x3B\x80\x80\x01\x01", 5) : answer(message, length);
    Bytes frame = join(status_word(body->length), body);
    if (write(wire, frame->data, frame->length) < 0) break;
  }
  return 0;
}
