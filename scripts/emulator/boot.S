// The emulated machine's 64 KiB ROM: takes the CPU from reset to 64-bit mode with AVX-512 on, and enters the kernel.
// All memory is mapped to itself, and everything runs in ring 0.
#include "layout.h"

#define ROM(label) (0xf0000 + label - rom)

rom:
    .code16
real_mode:
    lgdtl %cs:descriptor_table_pointer - rom
    mov $0x33, %eax                 // CR0: protection, the FPU and the caches
    mov %eax, %cr0
    ljmpl $8, $ROM(protected_mode)

    .code32
protected_mode:
    mov $24, %eax
    mov %eax, %ds
    mov %eax, %es
    mov %eax, %ss

    // Bochs loads the image in one piece, but hands out its memory in order of first use. So touch that first.
    mov $IMAGE, %edi
1:  mov (%edi), %eax
    add $4096, %edi
    cmp $HEAP, %edi
    jb 1b

    // The last level of page tables, then each level above it, directly after the one to which it points.
.macro map table, target, count
    mov $\table, %edi
    mov $\target + 3, %eax          // present and writable
    mov $\count, %ecx
1:  mov %eax, (%edi)
    add $8, %edi
    add $4096, %eax
    loop 1b
.endm
    .set directory, PAGE_TABLE + MEMORY / 512
    map PAGE_TABLE, 0, (MEMORY/4096)
    map directory, PAGE_TABLE, 512
    map (directory+4096), directory, 1
    map (directory+8192), (directory+4096), 1
    mov $directory + 8192, %eax
    mov %eax, %cr3

    mov $0x40620, %eax              // CR4: wide page tables, SSE and XSAVE
    mov %eax, %cr4
    xor %edx, %edx
    xor %ecx, %ecx
    mov $0xe7, %eax                 // XCR0: x87, SSE, AVX and the three parts of AVX-512
    xsetbv
    mov $0xc0000080, %ecx
    mov $0x101, %eax                // EFER: long mode and SYSCALL
    wrmsr
    mov $0x80010033, %eax           // CR0: also paging, with write protection in ring 0
    mov %eax, %cr0
    ljmp $16, $ROM(long_mode)

    .code64
long_mode:
    fninit
    lidt ROM(interrupt_table_pointer)
    mov $32, %eax
    ltr %ax
    mov $0xc0000081, %ecx           // STAR: SYSCALL's code segment
    mov $16, %edx
    xor %eax, %eax
    wrmsr
    inc %ecx                        // LSTAR: its entry point
    xor %edx, %edx
    mov $ROM(on_system_call), %eax
    wrmsr
    mov $KERNEL_STACK, %esp
    jmp *IMAGE                      // start()

on_system_call:
    mov %rsp, KERNEL_STACK
    mov $KERNEL_STACK, %esp
    .irp register, r11, rcx, r15, r14, r13, r12, rbp, rbx, r9, r8, r10, rdx, rsi, rdi
    push %\register
    .endr
    mov %rax, %rdi
    mov %rsp, %rsi
    call *IMAGE + 8                 // system_call(number, registers)
    .irp register, rdi, rsi, rdx, r10, r8, r9, rbx, rbp, r12, r13, r14, r15, rcx
    pop %\register
    .endr
    popf
    pop %rsp
    jmp *%rcx

    // Bochs gets ADOX wrong, so the script has turned each into INT3 and an ADC of the same operands. These two lend
    // the overflow flag to that ADC as its carry, for one step. The flags of the program are at 16(%rsp).
    .set saved_flags, KERNEL_STACK + 8
before_adox:
    pushq 16(%rsp)
    popq saved_flags
    andb $~1, 16(%rsp)
    btl $11, 16(%rsp)
    adcl $0x100, 16(%rsp)           // the carry, and the single-step flag
    iretq
after_adox:
    btrl $11, saved_flags
    testb $1, 16(%rsp)
    jz 1f
    btsl $11, saved_flags
1:  pushq saved_flags
    popq 16(%rsp)
    iretq

    // A call of five bytes for each exception, so that the return address tells which it was.
on_exception:
    .rept 32
    call 1f
    .endr
1:  pop %rax
    sub $ROM(on_exception) + 5, %eax
    xor %edx, %edx
    mov $5, %ecx
    div %ecx
    mov %eax, %edi
    mov %rsp, %rsi
    jmp *IMAGE + 16                 // fault(vector, frame)

    .balign 16
interrupt_table:
    .set vector, 0
    .rept 32
    .if vector == 1                 // on a stack of their own, to spare the program's red zone
    .word after_adox - rom, 16, 0x8e01, 0xf, 0, 0, 0, 0
    .elseif vector == 3
    .word before_adox - rom, 16, 0x8e01, 0xf, 0, 0, 0, 0
    .else
    .word on_exception - rom + 5 * vector, 16, 0x8e00, 0xf, 0, 0, 0, 0
    .endif
    .set vector, vector + 1
    .endr
interrupt_table_pointer:
    .word 32 * 16 - 1
    .quad ROM(interrupt_table)

task_state:
    .skip 36
    .quad KERNEL_STACK              // the first interrupt stack
    .skip 60

descriptor_table:                   // none, 32-bit code, 64-bit code, data, the task state
    .quad 0, 0x00cf9b000000ffff, 0x00af9b000000ffff, 0x00cf93000000ffff
    .word 103, task_state - rom, 0x890f, 0, 0, 0, 0, 0
descriptor_table_pointer:
    .word 6 * 8 - 1
    .long ROM(descriptor_table)

    .org 0xfff0
    .code16
    jmp real_mode
    .org 0x10000
