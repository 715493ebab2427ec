// An Arduino sketch for a home-made dynamometer with two or three HX711. For an Uno or Nano; it needs no library.
//
//   HX711     DOUT (DT)   PD_SCK (SCK)      VCC to 5V and GND to GND on each.
//   cell1     D2          D3                The bridge goes to E+, E-, A+ and A-.
//   cell2     D4          D5
//   cell3     D6          D7                Set CELLS to 3.
//
// It prints raw counts, and neither tares nor averages: opening the port restarts it, perhaps under load.
//   time_s:1.2125,cell1:-51234 counts,cell2:nan counts,saturated:0
// nan is a missing reading. saturated is 1 if a reading of that line is at either end of the range.
// For newtons: dyno calibrate --port COM3 -o rig.jsonc

const uint8_t CELLS = 2;
const uint8_t DATA_PINS[] = {2, 4, 6};
const uint8_t CLOCK_PINS[] = {3, 5, 7};
static_assert(CELLS >= 1 && CELLS <= sizeof DATA_PINS, "Each cell needs a data pin and a clock pin.");

const uint32_t SECOND_US = 1000000;
const int32_t HIGHEST = 8388607;
const int32_t LOWEST = -8388608;

// The output settles in four conversions: 400 ms at 10 a second, 50 ms at 80.
const uint8_t SETTLING_READINGS = 4;

// Each HX711 runs on its own oscillator, so the Arduino's clock paces the lines. Each holds the latest readings.
uint32_t linePeriodUs = SECOND_US / 10;
uint32_t lastLineUs;

// The printed time is counted apart from micros(), which wraps after 71 minutes.
uint32_t timeSeconds;
uint32_t timeFractionUs;

struct Converter {
  uint8_t dataPin;
  uint8_t clockPin;
  int32_t counts;
  uint32_t lastEventUs;   // of the last reading or restart
  uint8_t readingsInRow;  // stops at 255
  bool isStuck;

  void begin(uint8_t data, uint8_t clock) {
    dataPin = data;
    clockPin = clock;
    pinMode(dataPin, INPUT_PULLUP);  // so that an unplugged converter is never ready
    pinMode(clockPin, OUTPUT);
    restart();
  }

  // A clock that stays high for over 60 us powers the chip down. It wakes on channel A with a gain of 128.
  void restart() {
    digitalWrite(clockPin, HIGH);
    delayMicroseconds(100);
    digitalWrite(clockPin, LOW);
    lastEventUs = micros();
    readingsInRow = 0;
    isStuck = false;
  }

  // The clock may be high for 0.2 to 50 us, so no interrupt may stretch it.
  bool clockBit() {
    noInterrupts();
    digitalWrite(clockPin, HIGH);
    delayMicroseconds(1);
    digitalWrite(clockPin, LOW);
    interrupts();
    return digitalRead(dataPin) == HIGH;
  }

  void read() {
    int32_t bits = 0;
    for (uint8_t i = 0; i < 24; i++) {
      bits = bits * 2 + clockBit();
    }

    // The 25th pulse keeps channel A and the gain, and raises DOUT. A line that stays low has sent false zeros.
    isStuck = !clockBit();
    if (isStuck) {
      readingsInRow = 0;
      return;
    }

    counts = bits > HIGHEST ? bits - 0x1000000L : bits;  // two's complement in 24 bits
    lastEventUs = micros();
    if (readingsInRow < 255) {
      readingsInRow++;
    }
  }

  // Never waits, so that a dead converter cannot hold up the others.
  void poll() {
    const uint32_t quietUs = micros() - lastEventUs;
    if (quietUs > linePeriodUs + linePeriodUs / 2) {
      readingsInRow = 0;
    }

    if (!isStuck && digitalRead(dataPin) == LOW) {
      read();
    } else if (quietUs > SECOND_US) {
      restart();
    }
  }

  bool hasReading() const {
    return readingsInRow > SETTLING_READINGS;
  }

  bool isSaturated() const {
    return hasReading() && (counts == HIGHEST || counts == LOWEST);
  }
};

Converter cells[CELLS];

void pollCells() {
  for (Converter &cell : cells) {
    cell.poll();
  }
}

// After a second of readings: 80 if every converter that answers has its RATE pin high, else 10.
uint8_t linesPerSecond() {
  uint8_t rate = 10;
  for (const Converter &cell : cells) {
    if (cell.readingsInRow > 30) {
      rate = 80;
    } else if (cell.hasReading()) {
      return 10;
    }
  }
  return rate;
}

void advanceTime() {
  lastLineUs += linePeriodUs;
  timeFractionUs += linePeriodUs;
  if (timeFractionUs >= SECOND_US) {
    timeFractionUs -= SECOND_US;
    timeSeconds++;
  }
}

void printTime() {
  Serial.print(F("time_s:"));
  Serial.print(timeSeconds);
  Serial.print('.');
  const uint16_t fourDecimals = timeFractionUs / 100;
  for (uint16_t place = 1000; place > 0; place /= 10) {
    Serial.print(fourDecimals / place % 10);
  }
}

// Every value has its label, so that a reader may join at any line.
void printLine() {
  printTime();
  bool isSaturated = false;
  for (uint8_t i = 0; i < CELLS; i++) {
    Serial.print(F(",cell"));
    Serial.print(i + 1);
    Serial.print(':');
    if (cells[i].hasReading()) {
      Serial.print(cells[i].counts);
    } else {
      Serial.print(F("nan"));
    }
    Serial.print(F(" counts"));
    isSaturated |= cells[i].isSaturated();
  }
  Serial.print(F(",saturated:"));
  Serial.println(isSaturated ? 1 : 0);
}

void setup() {
  Serial.begin(115200);
  for (uint8_t i = 0; i < CELLS; i++) {
    cells[i].begin(DATA_PINS[i], CLOCK_PINS[i]);
  }

  const uint32_t startUs = micros();
  while (micros() - startUs < SECOND_US) {
    pollCells();
  }
  const uint8_t rate = linesPerSecond();
  linePeriodUs = SECOND_US / rate;

  Serial.println();  // ends a line that a reset has cut short
  Serial.print(F("# HX711 dynamometer, raw counts, lines a second: "));
  Serial.println(rate);
  lastLineUs = micros();
}

void loop() {
  pollCells();
  if (micros() - lastLineUs >= linePeriodUs) {
    advanceTime();
    printLine();
  }
}
