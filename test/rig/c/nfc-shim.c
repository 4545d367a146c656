/*
 * Preloaded into mrtdreader: the calls that it makes to libnfc, over PC/SC, for which Debian's
 * libnfc has no driver. Each command is also written to standard error, as "APDU <hex>".
 */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <winscard.h>

static SCARDCONTEXT context;
static SCARDHANDLE card;

void nfc_init(void **nfc) {
  SCardEstablishContext(SCARD_SCOPE_SYSTEM, NULL, NULL, &context);
  *nfc = &context;
}

size_t nfc_list_devices(void *nfc, char *first, size_t capacity) {
  strcpy(first, "pcsc");
  return 1;
}

void *nfc_open(void *nfc, const char *name) {
  DWORD protocol;
  LONG result = SCardConnect(context, getenv("NFC_SHIM_READER"), SCARD_SHARE_EXCLUSIVE,
                             SCARD_PROTOCOL_T1, &card, &protocol);
  return result == SCARD_S_SUCCESS ? &card : NULL;
}

int nfc_initiator_transceive_bytes(void *device, const uint8_t *command, size_t length,
                                   uint8_t *response, size_t capacity, int timeout) {
  static uint8_t received[65538];
  DWORD count = sizeof received;
  char *hex = calloc(length + 1, 2);
  for (size_t i = 0; i < length; i++) sprintf(hex + 2 * i, "%02X", command[i]);
  fprintf(stderr, "APDU %s\n", hex);
  free(hex);
  if (SCardTransmit(card, SCARD_PCI_T1, command, length, NULL, received, &count)) return -1;
  if (count > capacity) return -1;
  memcpy(response, received, count);
  return count;
}

int nfc_initiator_init(void *device) { return 0; }
int nfc_initiator_select_passive_target() { return 1; }
int nfc_device_set_property_bool() { return 0; }
const char *nfc_device_get_name(void *device) { return "PC/SC"; }
void nfc_perror(void *device, const char *what) { fprintf(stderr, "%s failed\n", what); }
void nfc_close(void *device) { SCardDisconnect(card, SCARD_RESET_CARD); }
void nfc_exit(void *nfc) { SCardReleaseContext(context); }
