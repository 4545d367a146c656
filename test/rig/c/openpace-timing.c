/*
 * Usage: openpace-timing PROTOCOL-OID PARAMETER-ID RUNS
 * Runs PACE between two OpenPACE contexts, and prints the milliseconds that the terminal's side
 * took in each run. Setting up the contexts, which for DH tests the primes, is not counted.
 */
#include <eac/eac.h>
#include <eac/pace.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static double now(void) {
  struct timespec clock;
  clock_gettime(CLOCK_MONOTONIC, &clock);
  return clock.tv_sec * 1e3 + clock.tv_nsec / 1e6;
}

#define MUST(step)                           \
  if (!(step)) {                             \
    fprintf(stderr, "%s failed\n", #step);   \
    exit(1);                                 \
  }
#define TIMED(step) \
  spent -= now();   \
  MUST(step)        \
  spent += now();

static double handshake(int protocol, int id) {
  EAC_CTX *chip = EAC_CTX_new(), *terminal = EAC_CTX_new();
  PACE_SEC *can = PACE_SEC_new("123456", 6, PACE_CAN);
  BUF_MEM *nonce, *chip_map, *terminal_map, *chip_key, *terminal_key, *chip_token;
  double spent = 0;
  MUST(EAC_CTX_init_pace(chip, protocol, id) && EAC_CTX_init_pace(terminal, protocol, id))

  MUST(nonce = PACE_STEP1_enc_nonce(chip, can))
  TIMED(PACE_STEP2_dec_nonce(terminal, can, nonce))
  TIMED(terminal_map = PACE_STEP3A_generate_mapping_data(terminal))
  MUST(chip_map = PACE_STEP3A_generate_mapping_data(chip))
  MUST(PACE_STEP3A_map_generator(chip, terminal_map))
  TIMED(PACE_STEP3A_map_generator(terminal, chip_map))
  TIMED(terminal_key = PACE_STEP3B_generate_ephemeral_key(terminal))
  MUST(chip_key = PACE_STEP3B_generate_ephemeral_key(chip))
  MUST(PACE_STEP3B_compute_shared_secret(chip, terminal_key) && PACE_STEP3C_derive_keys(chip))
  TIMED(PACE_STEP3B_compute_shared_secret(terminal, chip_key) && PACE_STEP3C_derive_keys(terminal))
  TIMED(PACE_STEP3D_compute_authentication_token(terminal, chip_key))
  MUST(chip_token = PACE_STEP3D_compute_authentication_token(chip, terminal_key))
  TIMED(PACE_STEP3D_verify_authentication_token(terminal, chip_token) == 1)
  return spent;
}

int main(int argc, char **argv) {
  MUST(argc == 4)
  EAC_init();
  int protocol = OBJ_txt2nid(argv[1]), id = atoi(argv[2]);
  handshake(protocol, id); /* The first run loads OpenSSL's providers. */
  for (int runs = atoi(argv[3]); runs > 0; runs--) printf("%.4f\n", handshake(protocol, id));
  return 0;
}
