// Linked beside the sketch, so that micros() wraps 2 s after every start instead of after 71 minutes.
#include <Arduino.h>

extern "C" volatile unsigned long timer0_overflow_count;

// The core calls this before setup(). Its timer overflows every 1024 us, so 2^22 overflows are 2^32 us.
void initVariant() {
  noInterrupts();
  timer0_overflow_count = (1UL << 22) - 2000000 / 1024;
  interrupts();
}
