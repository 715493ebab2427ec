"""Logs lines of "fc,ft" and their results with pyserial and sqlite3. Prints the seconds from the first line to the last commit.

Usage: log_port.py PORT DATABASE LINES
"""

import sqlite3
import sys
import time

import serial

from mechanics import derive

LINES_A_COMMIT = 5000


def main(port_name: str, database: str, lines: int) -> None:
    store = sqlite3.connect(database)
    store.execute("create table results (arrived, fc, ft, r, f, n, fs, fn, mu, power)")
    with serial.Serial(port_name, timeout=60) as port:
        for number in range(1, lines + 1):
            fc, ft = (float(cell) for cell in port.readline().split(b","))
            if number == 1:
                began = time.perf_counter()
            store.execute("insert into results values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)", (time.time(), fc, ft, *derive(fc, ft)))
            if number % LINES_A_COMMIT == 0 or number == lines:
                store.commit()
    print(time.perf_counter() - began)


main(sys.argv[1], sys.argv[2], int(sys.argv[3]))
