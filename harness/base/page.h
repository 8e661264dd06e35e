/* A page, written twice over: as HTML and as Markdown. All text is escaped here. */
#ifndef BASE_PAGE_H
#define BASE_PAGE_H

#include "base/output.h"
#include "base/words.h"

typedef struct {
    const char *folder;
    const char *below; /* the figures' place in it: "", or a folder and a slash */
    bool svg_only;     /* figures come without their data and scripts */
    buffer_t html, markdown;
    words_t figures;  /* the file names in use */
    words_t sections; /* the headings of the second level */
} page_t;

/* Refuses a folder in which a page with this title would replace what is not an earlier one. */
void check_page_folder(const char *folder, const char *below, const char *title);

void start_page(page_t *page, const char *folder, const char *title);
void finish_page(page_t *page); /* saves and frees it */
void free_page(page_t *page);

/* Writes a file into the folder of the page, and frees the content. */
void save_in_page(const page_t *page, const char *name, buffer_t *content);

void add_heading(page_t *page, int level, const char *format, ...) PRINTF(3);

/* Moves all of `part` to the end of the page; and lists the sections of parts that will follow. */
void append_part(page_t *page, page_t *part);
void add_contents(page_t *page, const page_t *parts, size_t count);

void add_paragraph(page_t *page, const char *format, ...) PRINTF(2);
void add_verbatim(page_t *page, const char *text); /* in the HTML alone */
void add_list(page_t *page, const words_t *items);

/* `stem` names the files .svg, .csv and .gp; `commands` measured its data. Without them, the
 * picture has no caption. */
void add_image(page_t *page, const char *stem, const char *title, const words_t *commands);

/* Side by side where there is room. `stem` may be NULL. */
void add_list_and_image(page_t *page, const words_t *items, const char *stem, const char *title);

/* The cells row by row, starting with the headings. */
typedef struct {
    size_t columns;
    uint64_t numeric; /* a bit for each column that is aligned to the right */
    words_t cells;
    const words_t *links; /* unless NULL, where the last cell of each row leads */
} table_t;

/* Headings are parted by '|', and '>' before one marks a numeric column. */
table_t start_table(const char *headings);
void add_cell(table_t *table, const char *format, ...) PRINTF(2);
bool has_rows(const table_t *table);

/* A table without rows is left out. */
void add_table(page_t *page, const table_t *table);
void append_markdown_table(buffer_t *out, const table_t *table);
void print_table(FILE *file, const table_t *table);

#endif
