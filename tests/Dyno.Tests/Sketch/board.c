// An ATmega328P at 16 MHz on simavr, with HX711 converters modelled on Avia's data sheet.
//
//   board FIRMWARE.elf RATE...     one converter for each rate in Hz, on D2 and D3, D4 and D5, D6 and D7
//
// The UART goes to standard output. Commands come on standard input, and each is answered with the byte 4:
//   run MS | reset | load CELL COUNTS | step CELL COUNTS | noise CELL COUNTS | unplug CELL | short CELL | plug CELL
//   sleeps CELL (prints how often it was powered down)
// A breach of the data sheet ends the program with a message.
#include <avr_ioport.h>
#include <avr_uart.h>
#include <sim_avr.h>
#include <sim_elf.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { CYCLES_PER_US = 16, MOST_CHIPS = 3, UNSETTLED_CONVERSIONS = 3 };
enum wiring { PLUGGED, UNPLUGGED, SHORTED };

struct chip {
    int data_pin;
    enum wiring wiring;
    double period_us, due_us, ready_us, edge_us;
    long load, step, noise;
    unsigned long word;
    int dout, clock, pulses, conversions, sleeps;
};

static avr_t *avr;
static struct chip chips[MOST_CHIPS];
static int chip_count;

static double now_us(void) { return (double)avr->cycle / CYCLES_PER_US; }

static void require(int holds, const char *rule) {
    if (holds)
        return;
    fprintf(stderr, "At %.1f us: %s\n", now_us(), rule);
    exit(1);
}

// An open line is high only with the pull-up on. Without it, it floats.
static int level_of(const struct chip *chip, unsigned pull_ups) {
    if (chip->wiring == UNPLUGGED)
        return (pull_ups >> chip->data_pin & 1) || rand() % 2;
    return chip->wiring == PLUGGED && chip->dout;
}

static void drive_pins(void) {
    avr_ioport_state_t state;
    avr_ioctl(avr, AVR_IOCTL_IOPORT_GETSTATE('D'), &state);
    avr_ioport_external_t outside = {.name = 'D'};
    for (struct chip *chip = chips; chip < chips + chip_count; chip++) {
        outside.mask |= 1 << chip->data_pin;
        outside.value |= level_of(chip, state.port) << chip->data_pin;
    }
    avr_ioctl(avr, AVR_IOCTL_IOPORT_SET_EXTERNAL('D'), &outside);
    for (struct chip *chip = chips; chip < chips + chip_count; chip++) {
        avr_irq_t *pin = avr_io_getirq(avr, AVR_IOCTL_IOPORT_GETIRQ('D'), chip->data_pin);
        avr_raise_irq(pin, outside.value >> chip->data_pin & 1);
    }
}

static void power_up(struct chip *chip) {
    chip->pulses = 0;
    chip->conversions = 0;
    chip->dout = 1;
    chip->due_us = now_us() + chip->period_us;
}

static void convert(struct chip *chip) {
    require(chip->pulses == 0 || chip->pulses == 25, "a reading takes 25 pulses within one conversion period");
    chip->load += chip->step;
    long counts = chip->load + rand() % (2 * chip->noise + 1) - chip->noise;
    if (++chip->conversions <= UNSETTLED_CONVERSIONS)
        counts = counts / 2 + 54321;
    counts = counts > 0x7FFFFF ? 0x7FFFFF : counts < -0x800000 ? -0x800000 : counts;
    chip->word = (unsigned long)counts & 0xFFFFFF;
    chip->pulses = 0;
    chip->dout = 0;
    chip->ready_us = now_us();
    chip->due_us += chip->period_us;
}

static void clock_rose(struct chip *chip, double low_us) {
    require(low_us >= 0.2, "T4: PD_SCK is low for at least 0.2 us");
    if (chip->pulses == 0 && chip->dout)
        return;
    require(now_us() - chip->ready_us >= 0.1, "T1: PD_SCK rises at least 0.1 us after DOUT falls");
    chip->pulses++;
    chip->dout = chip->pulses > 24 || (chip->word >> (24 - chip->pulses) & 1);
}

static void clock_fell(struct chip *chip, double high_us) {
    if (high_us > 60) {
        require(chip->pulses <= 1 || chip->pulses >= 25, "PD_SCK powered the chip down during a reading");
        chip->sleeps++;
        power_up(chip);
        return;
    }
    require(high_us >= 0.2 && high_us <= 50, "T3: PD_SCK is high for 0.2 to 50 us");
    require(chip->pulses > 0, "PD_SCK stays low until DOUT falls");
    require(chip->pulses <= 25, "more than 25 pulses choose another channel or gain");
}

static void on_clock(avr_irq_t *irq, uint32_t value, void *param) {
    (void)irq;
    struct chip *chip = param;
    int level = value & 1;
    if (level == chip->clock)
        return;
    double lasted_us = now_us() - chip->edge_us;
    chip->clock = level;
    chip->edge_us = now_us();
    if (chip->wiring != PLUGGED)
        return;
    if (level)
        clock_rose(chip, lasted_us);
    else
        clock_fell(chip, lasted_us);
    drive_pins();
}

static void on_uart(avr_irq_t *irq, uint32_t value, void *param) {
    (void)irq;
    (void)param;
    putchar(value);
}

static void pass_time(void) {
    for (struct chip *chip = chips; chip < chips + chip_count; chip++) {
        if (chip->wiring == PLUGGED && !chip->clock && now_us() >= chip->due_us)
            convert(chip);
    }
    drive_pins();
}

static int is_being_read(void) {
    for (struct chip *chip = chips; chip < chips + chip_count; chip++) {
        if (chip->clock || (chip->wiring == PLUGGED && chip->pulses % 25 != 0))
            return 1;
    }
    return 0;
}

// Ends between readings, so that the next command does not fall into one.
static void run(long ms) {
    double end_us = now_us() + ms * 1000.0;
    while (now_us() < end_us || is_being_read()) {
        require(now_us() < end_us + 1e5, "a reading never ended");
        avr_cycle_count_t slice_end = avr->cycle + 20 * CYCLES_PER_US;
        while (avr->cycle < slice_end)
            require(avr_run(avr) == cpu_Running, "the processor stopped");
        pass_time();
    }
}

// simavr would otherwise echo the UART, and sleep while the firmware polls it.
static void quieten_uart(void) {
    uint32_t flags = 0;
    avr_ioctl(avr, AVR_IOCTL_UART_SET_FLAGS('0'), &flags);
}

static void change(struct chip *chip, const char *verb, long counts) {
    if (!strcmp(verb, "load")) {
        chip->load = counts;
    } else if (!strcmp(verb, "step")) {
        chip->step = counts;
    } else if (!strcmp(verb, "noise")) {
        chip->noise = counts;
    } else if (!strcmp(verb, "unplug")) {
        chip->wiring = UNPLUGGED;
    } else if (!strcmp(verb, "short")) {
        chip->wiring = SHORTED;
    } else if (!strcmp(verb, "sleeps")) {
        printf("%d", chip->sleeps);
    } else {
        require(!strcmp(verb, "plug"), "unknown command");
        chip->wiring = PLUGGED;
        power_up(chip);
    }
}

static void obey(const char *line) {
    char verb[16] = "";
    long first = 0, second = 0;
    sscanf(line, "%15s %ld %ld", verb, &first, &second);
    if (!strcmp(verb, "run")) {
        run(first);
    } else if (!strcmp(verb, "reset")) {
        avr_cycle_count_t cycle = avr->cycle;
        avr_reset(avr);
        avr->cycle = cycle;
        quieten_uart();

        // The reset has cleared the input register, and simavr passes on only changes of a level.
        for (int i = 0; i < chip_count; i++)
            avr_raise_irq(avr_io_getirq(avr, AVR_IOCTL_IOPORT_GETIRQ('D'), chips[i].data_pin), 0);

    } else {
        require(first >= 1 && first <= chip_count, "no such converter");
        change(&chips[first - 1], verb, second);
    }
    drive_pins();
}

int main(int argc, char **argv) {
    static elf_firmware_t firmware;
    chip_count = argc - 2;
    if (chip_count < 1 || chip_count > MOST_CHIPS || elf_read_firmware(argv[1], &firmware) != 0)
        return 2;
    avr = avr_make_mcu_by_name("atmega328p");
    avr_init(avr);
    firmware.frequency = CYCLES_PER_US * 1000000;
    avr_load_firmware(avr, &firmware);
    quieten_uart();
    avr_irq_register_notify(avr_io_getirq(avr, AVR_IOCTL_UART_GETIRQ('0'), UART_IRQ_OUTPUT), on_uart, NULL);
    for (int i = 0; i < chip_count; i++) {
        chips[i].data_pin = 2 + 2 * i;
        chips[i].period_us = 1e6 / atof(argv[2 + i]);
        power_up(&chips[i]);
        avr_irq_register_notify(avr_io_getirq(avr, AVR_IOCTL_IOPORT_GETIRQ('D'), 3 + 2 * i), on_clock, &chips[i]);
    }

    // The first answer parts the loader's messages from the UART's bytes.
    char line[80] = "run 0";
    do {
        obey(line);
        putchar(4);
        fflush(stdout);
    } while (fgets(line, sizeof line, stdin));
    return 0;
}
