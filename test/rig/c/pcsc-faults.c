/*
 * Preloaded into the reader host: makes libpcsclite misbehave as other systems and drivers do.
 * The file that PCSC_FAULT_FILE names holds the fault that is in force, and may change at any time:
 *
 *   spin                 SCardEstablishContext never returns
 *   establish CODE       it fails with CODE
 *   transmit CODE        SCardTransmit fails with CODE
 *   short-only CODE      it does so for commands and responses of extended length
 *   unavailable          a lifted card is reported as an unavailable reader, and then nothing more
 *   unplugged            a lifted card is reported as an unknown reader
 *   broken NUMBER        the reader in that slot is unavailable from the start (2: both are)
 *   mute                 a card that is laid down does not answer to reset
 *   reset-once           the next SCardTransmit finds the card reset
 *   idle-reset           a card that is left alone for 5 s is reset
 */
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>
#include <winscard.h>

#define REAL(name) ((__typeof__(&name))dlsym(dlopen("libpcsclite.so.1", RTLD_NOW), #name))

static __thread unsigned long code;

static int fault(const char *name) {
  char current[32] = "";
  FILE *file = fopen(getenv("PCSC_FAULT_FILE"), "r");
  if (!file) return 0;
  int fields = fscanf(file, "%31s %lx", current, &code);
  fclose(file);
  return fields > 0 && strcmp(current, name) == 0;
}

static double last_use;
static int was_reset;

static void use_card(void) {
  struct timespec clock;
  clock_gettime(CLOCK_MONOTONIC, &clock);
  double now = clock.tv_sec + clock.tv_nsec / 1e9;
  if (fault("idle-reset") && now - last_use > 5) was_reset = 1;
  last_use = now;
}

LONG SCardEstablishContext(DWORD scope, LPCVOID a, LPCVOID b, LPSCARDCONTEXT context) {
  if (fault("spin"))
    for (;;) pause();
  return fault("establish") ? code : REAL(SCardEstablishContext)(scope, a, b, context);
}

LONG SCardGetStatusChange(SCARDCONTEXT context, DWORD timeout, SCARD_READERSTATE *reader, DWORD n) {
  if (reader->dwCurrentState & SCARD_STATE_UNAVAILABLE)
    for (;;) pause();
  LONG result = REAL(SCardGetStatusChange)(context, timeout, reader, n);
  int slot = reader->szReader[strlen(reader->szReader) - 1] - '0';
  if (slot < 2 && fault("broken") && (code == 2 || code == slot))
    reader->dwEventState = SCARD_STATE_UNAVAILABLE;
  if (reader->dwEventState & SCARD_STATE_PRESENT && fault("mute"))
    reader->dwEventState |= SCARD_STATE_MUTE;
  int lifted =
      reader->dwCurrentState & SCARD_STATE_PRESENT && reader->dwEventState & SCARD_STATE_EMPTY;
  if (lifted && fault("unavailable")) reader->dwEventState = SCARD_STATE_UNAVAILABLE;
  return lifted && fault("unplugged") ? SCARD_E_UNKNOWN_READER : result;
}

LONG SCardConnect(SCARDCONTEXT context, LPCSTR name, DWORD share, DWORD protocols,
                  LPSCARDHANDLE card, LPDWORD protocol) {
  use_card();
  was_reset = 0;
  return REAL(SCardConnect)(context, name, share, protocols, card, protocol);
}

LONG SCardControl(SCARDHANDLE card, DWORD control, LPCVOID in, DWORD length, LPVOID out,
                  DWORD capacity, LPDWORD returned) {
  use_card();
  return REAL(SCardControl)(card, control, in, length, out, capacity, returned);
}

LONG SCardTransmit(SCARDHANDLE card, const SCARD_IO_REQUEST *pci, LPCBYTE command, DWORD length,
                   SCARD_IO_REQUEST *received_pci, LPBYTE response, LPDWORD count) {
  use_card();
  if (fault("reset-once")) was_reset = unlink(getenv("PCSC_FAULT_FILE")) == 0;
  if (was_reset) return SCARD_W_RESET_CARD;
  int extended = length > 5 && command[4] == 0;
  if (fault("transmit") || (extended && fault("short-only"))) return code;
  return REAL(SCardTransmit)(card, pci, command, length, received_pci, response, count);
}
