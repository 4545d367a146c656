/*
 * A test chip whose cryptography is all OpenPACE's (libeac), so that it shares none with Vidimus.
 * libeac is under the GPL: this stays a program of its own, which is only run by tests.
 * It lives for one test, and frees nothing.
 */
#include <eac/eac.h>
#include <stdint.h>

typedef BUF_MEM *Bytes;

typedef struct {
  uint8_t cla, ins, p1, p2;
  Bytes data;
  size_t le; /* 0 if there is none */
} Command;

enum {
  OK = 0x9000,
  END_OF_FILE = 0x6282,
  REFUSED = 0x6300,
  NOT_ALLOWED = 0x6982,
  OUT_OF_ORDER = 0x6985,
  BAD_PROTECTION = 0x6988,
  BAD_DATA = 0x6A80,
  NO_FILE = 0x6A82,
  NO_REFERENCE = 0x6A88,
  BAD_OFFSET = 0x6B00,
  NO_INSTRUCTION = 0x6D00,
};

/* bytes.c */
Bytes bytes(const void *data, size_t length);
Bytes join(Bytes a, Bytes b);
Bytes tlv(unsigned tag, Bytes value);
Bytes find(Bytes objects, unsigned tag); /* the value, or NULL */
Bytes load(const char *name);            /* a file of the working folder, or NULL */
#define NOTHING bytes("", 0)

/* protocols.c: each gives a status word */
extern EAC_CTX *eac;
extern int next_keys; /* the EAC_ID_ of the keys to use after this response, or -1 */
extern int chip_authenticated;
void forget_protocols(void);
int manage_security_environment(const Command *command);
int general_authenticate(const Command *command, Bytes *response);
int verify_certificate(const Command *command);
int get_challenge(Bytes *response);
int external_authenticate(const Command *command);
