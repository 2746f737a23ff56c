// Just enough of Linux to run one dynamically linked program: memory, threads, output and a few read-only files.
#include "layout.h"

#include <asm/prctl.h>
#include <elf.h>
#include <linux/sched.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/uio.h>

#include <cerrno>
#include <cstdint>

// NOLINTBEGIN(performance-no-int-to-ptr): a system call's arguments are numbers, whatever they stand for.

using Word = std::uint64_t;

struct File {
    const char* path;
    Word begin;
    Word end;
};

// Written by scripts/emulate-avx512. The files start with the dynamic loader and end with a null path. The start-up
// words are argc, argv and envp, as a new process finds them on its stack.
extern "C" const File files[];
extern "C" const Word startup_words[];
extern "C" const Word startup_word_count;

namespace {

constexpr Word page = 4096;

template <class T>
T* at(Word address) {
    return reinterpret_cast<T*>(address);
}
Word address_of(const void* pointer) { return reinterpret_cast<Word>(pointer); }
Word failure(int error) { return static_cast<Word>(-error); }
Word pages_in(Word bytes) { return (bytes + page - 1) / page; }

void copy(Word to, Word from, Word bytes) {
    Word words = bytes / 8;
    asm volatile("rep movsq; mov %3, %2; rep movsb" : "+&D"(to), "+&S"(from), "+&c"(words) : "r"(bytes % 8) : "memory");
}
void clear(Word to, Word words) { asm volatile("rep stosq" : "+D"(to), "+c"(words) : "a"(0L) : "memory"); }

// Output. Two printer ports carry standard output and standard error, and port 0xe9 the exit status.

void send(int port, int byte) { asm volatile("outb %b0, %w1" : : "a"(byte), "d"(port)); }

Word write(Word descriptor, const char* text, Word size) {
    if (descriptor != 1 && descriptor != 2) return failure(EBADF);
    const int port = descriptor == 1 ? 0x378 : 0x278;
    for (Word i = 0; i < size; ++i) {
        send(port, text[i]);
        send(port + 2, 0x0d);
        send(port + 2, 0x0c);
    }
    return size;
}

Word write_pieces(Word descriptor, const iovec* pieces, Word count) {
    Word total = 0;
    for (Word i = 0; i < count; ++i) {
        total += write(descriptor, static_cast<const char*>(pieces[i].iov_base), pieces[i].iov_len);
    }
    return total;
}

void report(const char* text, Word number) {
    for (; *text != 0; ++text) write(2, text, 1);
    for (int shift = 28; shift >= 0; shift -= 4) write(2, &"0123456789abcdef"[number >> shift & 15], 1);
}

[[noreturn]] void stop(Word status) {
    for (const char* text = "\nexit status "; *text != 0; ++text) send(0xe9, *text);
    for (Word unit = 100; unit != 0; unit /= 10) send(0xe9, static_cast<int>('0' + status % 256 / unit % 10));
    send(0xe9, '\n');
    for (const char* text = "Shutdown"; *text != 0; ++text) send(0x8900, *text);
    for (;;) asm volatile("hlt");
}

// Files. Descriptor 3 + i stands for files[i].

constexpr Word first_file = 3;
constexpr Word most_files = 256;
Word positions[most_files];

Word open(const char* path) {
    for (Word i = 0; i < most_files && files[i].path != nullptr; ++i) {
        Word same = 0;
        while (path[same] != 0 && path[same] == files[i].path[same]) ++same;
        if (path[same] != files[i].path[same]) continue;
        positions[i] = 0;
        return first_file + i;
    }
    return failure(ENOENT);
}

Word size_of(Word descriptor) {
    return descriptor < first_file ? 0 : files[descriptor - first_file].end - files[descriptor - first_file].begin;
}

Word read_at(Word descriptor, Word to, Word bytes, Word offset) {
    if (offset >= size_of(descriptor)) return 0;
    if (bytes > size_of(descriptor) - offset) bytes = size_of(descriptor) - offset;
    copy(to, files[descriptor - first_file].begin + offset, bytes);
    return bytes;
}

Word read(Word descriptor, Word to, Word bytes) {
    if (descriptor < first_file) return 0;
    Word& position = positions[descriptor - first_file];
    bytes = read_at(descriptor, to, bytes, position);
    position += bytes;
    return bytes;
}

// The standard streams pose as terminals, so that each line shows at once.
Word describe(Word descriptor, struct stat* status) {
    if (descriptor >= first_file + most_files) return failure(ENOENT);
    clear(address_of(status), sizeof *status / 8);
    status->st_mode = descriptor < first_file ? S_IFCHR : S_IFREG | 0555;
    status->st_rdev = descriptor < first_file ? 136 << 8 : 0;
    status->st_ino = descriptor;
    status->st_size = static_cast<off_t>(size_of(descriptor));
    return 0;
}

// Memory. A spare bit of each page's entry says whether it is taken.

constexpr Word present = 1, writable = 2, taken = 1 << 9;

Word& entry(Word index) { return at<Word>(PAGE_TABLE)[index]; }

Word set_pages(Word address, Word bytes, Word bits) {
    if (address >= MEMORY || bytes > MEMORY - address) return failure(ENOMEM);
    for (Word i = address / page; i < pages_in(address + bytes); ++i) entry(i) = i * page | bits;
    asm volatile("mov %%cr3, %%rax; mov %%rax, %%cr3" : : : "rax", "memory");
    return 0;
}

Word protect(Word address, Word bytes, Word access) {
    return set_pages(address, bytes,
                     taken | (access != PROT_NONE ? present : 0) | (access & PROT_WRITE ? writable : 0));
}

Word free_range(Word bytes) {
    for (Word i = HEAP / page, run = 0; i < MEMORY / page; ++i) {
        run = entry(i) & taken ? 0 : run + 1;
        if (run == pages_in(bytes)) return (i + 1 - run) * page;
    }
    return MEMORY;
}

Word map(Word address, Word bytes, Word access, Word flags, Word descriptor, Word offset) {
    const bool below_image = address != 0 && address < IMAGE;
    if (!(flags & MAP_FIXED) && !below_image) address = free_range(bytes);
    if (protect(address, bytes, PROT_WRITE) != 0) return failure(ENOMEM);
    clear(address, pages_in(bytes) * page / 8);
    if (!(flags & MAP_ANONYMOUS)) read_at(descriptor, address, pages_in(bytes) * page, offset);
    protect(address, bytes, access);
    return address;
}

Word allocate(Word bytes) { return map(0, bytes, PROT_WRITE, MAP_ANONYMOUS, 0, 0); }

// Threads take turns, and one gives way only when it waits. A futex may wake for no reason, so that is all that it
// does.

struct Registers {  // as boot.S pushes them
    Word arguments[6];
    Word others[8];
    Word stack;
};

struct Thread {
    alignas(16) char vector_state[512];
    Registers registers;
    Word thread_pointer;
    int* id;  // cleared at its end
    bool ended;
};

constexpr Word most_threads = 256;
Thread threads[most_threads];
Word thread_count = 1, running = 0;

Word set_thread_pointer(Word address) {
    threads[running].thread_pointer = address;
    asm volatile("wrmsr" : : "c"(0xc0000100), "a"(address), "d"(0));
    return 0;
}

void save(Thread& thread, const Registers& registers) {
    thread.registers = registers;
    asm volatile("fxsave %0" : "=m"(thread.vector_state));
}

Word give_way(Registers& registers) {
    save(threads[running], registers);
    do running = (running + 1) % thread_count;
    while (threads[running].ended);
    registers = threads[running].registers;
    asm volatile("fxrstor %0" : : "m"(threads[running].vector_state));
    return set_thread_pointer(threads[running].thread_pointer);
}

Word start_thread(const Registers& registers, Word flags, Word stack, int* id, Word thread_pointer) {
    if (!(flags & CLONE_THREAD) || thread_count == most_threads) return failure(EAGAIN);
    Thread& thread = threads[thread_count++];
    save(thread, registers);
    thread.registers.stack = stack;
    thread.thread_pointer = thread_pointer;
    thread.id = id;
    *id = static_cast<int>(thread_count);
    return thread_count;
}

Word end_thread(Registers& registers) {
    *threads[running].id = 0;
    threads[running].ended = true;
    return give_way(registers);
}

// The rest. Time is the count of instructions, taken for nanoseconds.

Word tell_time(timespec* time) {
    const auto now = static_cast<long>(__builtin_ia32_rdtsc());
    *time = {now / 1'000'000'000, now % 1'000'000'000};
    return 0;
}

Word fill_randomly(unsigned char* bytes, Word count) {
    for (Word i = 0; i < count; ++i) {
        Word value = 0;
        asm volatile("rdrand %0" : "=r"(value));
        bytes[i] = static_cast<unsigned char>(value);
    }
    return count;
}

Word system_call(Word number, Registers& registers) {
    const auto [a, b, c, d, e, f] = registers.arguments;
    switch (number) {
        case SYS_write: return write(a, at<char>(b), c);
        case SYS_writev: return write_pieces(a, at<iovec>(b), c);
        case SYS_openat: return open(at<char>(b));
        case SYS_read: return read(a, b, c);
        case SYS_pread64: return read_at(a, b, c, d);
        case SYS_fstat: return describe(a, at<struct stat>(b));
        case SYS_newfstatat: return describe(*at<char>(b) == 0 ? a : open(at<char>(b)), at<struct stat>(c));
        case SYS_mmap: return map(a, b, c, d, e, f);
        case SYS_mprotect: return protect(a, b, c);
        case SYS_munmap: return set_pages(a, b, 0);
        case SYS_clock_gettime: return tell_time(at<timespec>(b));
        case SYS_getrandom: return fill_randomly(at<unsigned char>(a), b);
        case SYS_arch_prctl: return a == ARCH_SET_FS ? set_thread_pointer(b) : failure(EINVAL);
        case SYS_sched_getaffinity: *at<Word>(c) = 1; return sizeof(Word);
        case SYS_clone: return start_thread(registers, a, b, at<int>(d), e);
        case SYS_exit: return end_thread(registers);
        case SYS_clock_nanosleep:
        case SYS_futex:
        case SYS_sched_yield: return give_way(registers);
        case SYS_getpid:
        case SYS_gettid:
        case SYS_set_tid_address: return 1;
        case SYS_brk:
        case SYS_close:
        case SYS_madvise:
        case SYS_rt_sigaction:
        case SYS_rt_sigprocmask:
        case SYS_sigaltstack: return 0;
        case SYS_tgkill: stop(128 + c);
        case SYS_exit_group: stop(a);
        default: return failure(ENOSYS);
    }
}

// Ends as SIGILL or SIGSEGV would.
[[noreturn]] void fault(Word vector, const Word* frame) {
    constexpr Word invalid_opcode = 6;
    const bool has_error_code = vector == 8 || (vector >= 10 && vector <= 14) || vector == 17;
    Word address = 0;
    asm volatile("mov %%cr2, %0" : "=r"(address));
    report("emulate-avx512: CPU exception 0x", vector);
    report(" in the instruction at 0x", frame[has_error_code ? 1 : 0]);
    report("; last bad address 0x", address);
    write(2, "\n", 1);
    stop(vector == invalid_opcode ? 132 : 139);
}

// Places the dynamic loader, and runs it as a program. It loads the rest.
[[noreturn]] void start() {
    constexpr Word loader_bytes = 1 << 20, stack_bytes = 8 << 20;
    set_pages(0, page, 0);

    const Word base = allocate(loader_bytes);
    const auto& header = *at<Elf64_Ehdr>(files[0].begin);
    for (Word i = 0; i < header.e_phnum; ++i) {
        const Elf64_Phdr& segment = at<Elf64_Phdr>(files[0].begin + header.e_phoff)[i];
        if (segment.p_type == PT_LOAD) read_at(first_file, base + segment.p_vaddr, segment.p_filesz, segment.p_offset);
    }

    const Word entry_point = base + header.e_entry;
    const Word auxiliary[][2] = {{AT_PHDR, base + header.e_phoff}, {AT_PHNUM, header.e_phnum}, {AT_PAGESZ, page},
                                 {AT_ENTRY, entry_point},          {AT_RANDOM, base},          {AT_NULL, 0}};
    const Word startup_bytes = startup_word_count * sizeof(Word);
    const Word stack = (allocate(stack_bytes) + stack_bytes - sizeof auxiliary - startup_bytes) / 16 * 16;
    copy(stack, address_of(startup_words), startup_bytes);
    copy(stack + startup_bytes, address_of(auxiliary), sizeof auxiliary);
    asm volatile("mov %0, %%rsp; jmp *%1" : : "r"(stack), "r"(entry_point), "d"(0L) : "memory");
    __builtin_unreachable();
}

// The first words of the image, through which boot.S calls.
[[gnu::used, gnu::section(".entries")]] constexpr struct {
    decltype(&start) on_start = start;
    decltype(&system_call) on_system_call = system_call;
    decltype(&fault) on_fault = fault;
} entries;

}  // namespace

// NOLINTEND(performance-no-int-to-ptr)
