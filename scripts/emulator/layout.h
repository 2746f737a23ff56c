// Addresses in the emulated machine. A program that is not position-independent takes the space from 4 MiB up.
#pragma once

#define PAGE_TABLE 0x100000
#define KERNEL_STACK 0x3ff000
#define IMAGE 0x4000000
#define HEAP 0x10000000
#define MEMORY 0x40000000
