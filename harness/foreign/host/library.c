/* Opening a shared library so that its own functions and variables are the ones that it uses, even
 * where the C library has one of the same name. */
#include <dlfcn.h>
#include <link.h>
#include <stdio.h>
#include <unistd.h>

#include "foreign/host/host.h"

#if defined(__aarch64__)
#define NAMES_SYMBOL(type)                                                                         \
    ((type) == R_AARCH64_JUMP_SLOT || (type) == R_AARCH64_GLOB_DAT || (type) == R_AARCH64_ABS64)
#else
#define NAMES_SYMBOL(type)                                                                         \
    ((type) == R_X86_64_JUMP_SLOT || (type) == R_X86_64_GLOB_DAT || (type) == R_X86_64_64)
#endif

/* NOLINTBEGIN(performance-no-int-to-ptr): the loader gives addresses as numbers */
static uintptr_t dynamic_entry(const struct link_map *map, int tag)
{
    for (const ElfW(Dyn) *entry = map->l_ld; entry->d_tag != DT_NULL; entry++)
        if (entry->d_tag == tag)
            return entry->d_un.d_val;
    return 0;
}

static void bind_relocations(const struct link_map *map, int table_tag, int size_tag)
{
    const ElfW(Rela) *table = (const ElfW(Rela) *)dynamic_entry(map, table_tag);
    const ElfW(Sym) *symbols = (const ElfW(Sym) *)dynamic_entry(map, DT_SYMTAB);
    const char *names = (const char *)dynamic_entry(map, DT_STRTAB);
    uintptr_t page = (uintptr_t)sysconf(_SC_PAGESIZE);

    for (size_t i = 0;
         table && symbols && names && i < dynamic_entry(map, size_tag) / sizeof *table; i++) {
        const ElfW(Sym) *symbol = &symbols[ELF64_R_SYM(table[i].r_info)];
        uintptr_t *slot = (uintptr_t *)(map->l_addr + table[i].r_offset);
        uintptr_t own = map->l_addr + symbol->st_value + (uintptr_t)table[i].r_addend;
        if (NAMES_SYMBOL(ELF64_R_TYPE(table[i].r_info)) && symbol->st_shndx != SHN_UNDEF &&
            ELF64_ST_BIND(symbol->st_info) == STB_GLOBAL &&
            ELF64_ST_TYPE(symbol->st_info) != STT_GNU_IFUNC &&
            strncmp(names + symbol->st_name, "__", 2) != 0 && *slot != own &&
            mprotect((void *)((uintptr_t)slot / page * page), page, PROT_READ | PROT_WRITE) == 0)
            *slot = own;
    }
}
/* NOLINTEND(performance-no-int-to-ptr) */

/* AddressSanitizer forbids deep binding, so the library's references are redone. */
void *open_library(const char *path)
{
    char local[4096];
    struct link_map *map;

    snprintf(local, sizeof local, "%s%s", !strchr(path, '/') && access(path, F_OK) == 0 ? "./" : "",
             path);
    void *library = dlopen(local, RTLD_NOW | RTLD_LOCAL);
    if (!library)
        refuse_code("cannot load %s", dlerror());
    if (dlinfo(library, RTLD_DI_LINKMAP, &map) == 0) {
        bind_relocations(map, DT_JMPREL, DT_PLTRELSZ);
        bind_relocations(map, DT_RELA, DT_RELASZ);
    }
    return library;
}
