#include "report/figure.h"

#include <ctype.h>
#include <math.h>

#include "base/files.h"
#include "base/inputs.h"
#include "base/system.h"

/* The palettes of Okabe and Ito and of Paul Tol, which colour-blind readers can tell apart. Each
 * colour also has its own marker. Back-ends that can meet in one figure never share one. */
static const struct {
    const char *colour;
    int marker;
    const char *backends;
} looks[] = {
    {"#0072b2", 7, "sais phi blocked preorder batched filter"},
    {"#e69f00", 5, "dc3 kasai sparse euler-sparse binary jumps"},
    {"#009e73", 9, "farach pm1 euler-pm1 llcp"},
    {"#cc79a7", 11, "mccreight native cartesian intervals"},
    {"#56b4e9", 8, "farach-fingerprint table tree"},
    {"#d55e00", 13, "naive walk"},
    {"#999933", 4, "insertion"},
    {"#000000", 6, "divsufsort libdivsufsort"},
    {"#777777", 12, "libsais sdsl-sparse"},
    {"#332288", 15, "keyed auto"},
    {"#882255", 10, "scan"},
    {"#44aa99", 14, "scan-gt sdsl-succinct"},
    {"#aa4499", 1, "dc3-disk"},
    {"#117733", 2, "farach-disk"},
    {"#cc6677", 3, ""},
    {"#661100", 1, ""},
    {"#6699cc", 2, ""},
};

enum {
    SPARE_LOOKS = 3
};

static size_t look_of(const char *backend)
{
    size_t hash = 0;

    for (size_t i = 0; i < COUNT_OF(looks); i++)
        if (in_list(looks[i].backends, backend))
            return i;
    for (; *backend; backend++)
        hash = hash * 31 + (unsigned char)*backend;
    return COUNT_OF(looks) - 1 - hash % SPARE_LOOKS;
}

void add_point(figure_t *figure, const char *backend, const char *detail, double x, estimate_t y)
{
    SCOPED(chars_t) label = format_text("%s%s", backend, detail);
    size_t series = 0;

    while (series < figure->labels.count && strcmp(figure->labels.items[series], label) != 0)
        series++;
    if (series == figure->labels.count) {
        add_word(&figure->labels, label);
        add_word(&figure->backends, backend);
    }
    ADD(&figure->points, (point_t){series, x, y});
}

void add_guide_point(figure_t *figure, const char *backend, const char *bound, double x, double y)
{
    size_t series = figure->labels.count - 1;

    while (series > 0 && strcmp(figure->labels.items[series], backend) != 0)
        series--;
    while (figure->bounds.count <= series)
        add_word(&figure->bounds, figure->bounds.count == series ? bound : "");
    ADD(&figure->guides, (point_t){series, x, {y, y, y, 1}});
}

static bool has_guide(const figure_t *figure, size_t series)
{
    return series < figure->bounds.count && *figure->bounds.items[series];
}

/* A spreadsheet would run a cell that starts like a formula, so that gets an apostrophe first. */
static void append_csv_text(buffer_t *out, const char *text, const char *after)
{
    append_text(out, *text && strchr("=+-@\t\r", *text) ? "\"'" : "\"");
    for (; *text; text++)
        append_format(out, *text == '"' ? "\"%c" : "%c", *text);
    append_format(out, "\"%s", after);
}

static void write_csv(const figure_t *figure, buffer_t *out)
{
    append_text(out, "series,");
    if (figure->style != BARS)
        append_csv_text(out, figure->x_label, ",");
    append_csv_text(out, figure->y_label, ",low,high\n");
    FOR_EACH (item, figure->points) {
        point_t point = *item;
        append_csv_text(out, figure->labels.items[point.series], ",");
        if (figure->style != BARS)
            append_format(out, "%.10g,", point.x);
        append_format(out, "%.6g,%.6g,%.6g\n", point.y.median, point.y.low, point.y.high);
    }
}

/* Nothing is substituted inside gnuplot's single quotes. Whatever could end them, or that gnuplot
 * might pass into the SVG as markup, is spelled as \xNN. */
static void append_quoted(buffer_t *out, const char *before, const char *text, const char *after)
{
    append_format(out, "%s'", before);
    for (; *text; text++) {
        unsigned char byte = (unsigned char)*text;
        append_format(out, iscntrl(byte) || strchr("'\"`<>&", byte) ? "\\x%02x" : "%c", byte);
    }
    append_format(out, "'%s", after);
}

/* gnuplot reads a tic's label as a format. */
static void append_tic_label(buffer_t *out, const char *before, const char *text)
{
    SCOPED(buffer_t) label = {0};

    for (; *text; text++)
        append_format(&label, *text == '%' ? "%%%c" : "%c", *text);
    append_quoted(out, before, buffer_text(&label), "");
}

static void write_axes(const figure_t *figure, buffer_t *out)
{
    size_t series = figure->labels.count;

    if (figure->style == BARS) {
        append_quoted(out, "set xlabel ", figure->y_label, "\n");
        append_format(out,
                      "unset key\nset grid noytics\nset xrange [0:*]\nset offsets 0, graph "
                      "0.04\nset yrange [%zu.5:-0.5]\n",
                      series - 1);
        if (figure->is_ratio)
            append_text(out, "set arrow from 1, graph 0 to 1, graph 1 nohead dashtype 2 front\n");
        else
            append_text(out, "set format x '%.0s%c'\n");
        append_text(out, "set ytics scale 0 (");
        for (size_t s = 0; s < series; s++) {
            append_tic_label(out, s ? ", " : "", figure->labels.items[s]);
            append_format(out, " %zu", s);
        }
        append_text(out, ")\n");
        return;
    }
    append_quoted(out, "set xlabel ", figure->x_label, "\n");
    append_quoted(out, "set ylabel ", figure->y_label, "\n");
    append_text(out, figure->style == SCATTER
                         ? "unset key\n"
                         : "set key below height 1 Left reverse samplen 2 maxcols 2\n");
    if (figure->style == LINES)
        append_text(
            out,
            "set yrange [0:*]\nset xtics 1\nset autoscale xfix\nset offsets 0.1, 0.1, 0.1, 0\n");
}

/* Places are written with an exponent, since gnuplot's integers overflow. */
static void write_binary_tics(double low, double high, buffer_t *out)
{
    static const char *const units[] = {"", "K", "M", "G", "T", "P", "E"};
    int stride = 1 + (int)(log2(high / low) / 7);

    for (int k = 0; k == 0 || (k < 70 && ldexp(1, k) <= high); k += stride)
        append_format(out, "%s'%.0f%s' %.10e", k ? ", " : "", ldexp(1, k % 10), units[k / 10],
                      ldexp(1, k));
}

/* 1, 2, 5, 10, ..., or over a wide range only some of the powers of ten. */
static void write_decimal_tics(double low, double high, buffer_t *out)
{
    int first = 3 * (int)floor(log10(low));
    int stride = high / low > 300 ? 3 * (1 + (int)(log10(high / low) / 9)) : 1;

    for (int k = first; k <= 3 * log10(high) + 1; k += stride) {
        double tic = (const double[]){1, 2, 5}[(k - first) % 3] * pow(10, floor(k / 3.0));
        append_format(out, "%s'%g' %e", k > first ? ", " : "", tic, tic);
    }
}

/* gnuplot's own ticks and ranges on a logarithmic axis go by whole decades, which can leave the
 * data in a corner and the axis without a number. */
static void write_log_axis(const figure_t *figure, char axis, buffer_t *out)
{
    bool binary = axis == 'x' && figure->style == LOG_LINES;
    double low = 1e300;
    double high = 0;

    FOR_EACH (item, figure->points) {
        point_t point = *item;
        low = MIN(low, MAX(axis == 'x' ? point.x : point.y.low, 1e-3));
        high = MAX(high, MAX(axis == 'x' ? point.x : point.y.high, 1e-3));
    }
    double margin = axis == 'x' && figure->style == SCATTER ? 2.2 : 1.5; /* room for names */
    low = MIN(low, 1e300) / margin;
    high = MIN(high, 1e300) * margin;
    append_format(out, "set logscale %c\nset %crange [%e:%e]\nset %ctics (", axis, axis, low, high,
                  axis);
    (binary ? write_binary_tics : write_decimal_tics)(low, high, out);
    append_text(out, ")\n");
}

static void write_plot(const figure_t *figure, size_t s, buffer_t *out)
{
    const char *colour = looks[look_of(figure->backends.items[s])].colour;
    int marker = looks[look_of(figure->backends.items[s])].marker;
    bool variant = strcmp(figure->backends.items[s], figure->labels.items[s]) != 0;

    if (figure->style == BARS) {
        append_format(out,
                      "$s%zu using 2:(%zu):(0):2:(%zu-0.33):(%zu+0.33) with boxxyerror fill solid "
                      "0.85 noborder lc rgb '%s', "
                      "$s%zu using 2:(%zu):3:4 with xerrorbars pt -1 lc rgb '#444444'",
                      s, s, s, s, colour, s, s);
        return;
    }
    append_format(out, "$s%zu using 1:2:3:4 with yerrorbars pt -1 lc rgb '%s' notitle, ", s,
                  colour);
    append_format(out, "$s%zu using 1:2 with %s pt %d ps %g lw 2 dashtype %d lc rgb '%s'", s,
                  figure->style == SCATTER ? "points" : "linespoints", marker,
                  figure->style == SCATTER ? 1.0 : 0.7, variant ? 2 : 1, colour);
    SCOPED(chars_t) title =
        has_guide(figure, s)
            ? format_text("%s, claimed O(%s)", figure->labels.items[s], figure->bounds.items[s])
            : format_text("%s", figure->labels.items[s]);
    append_quoted(out, " title ", title, "");
    if (has_guide(figure, s))
        append_format(out, ", $g%zu using 1:2 with lines lw 1.5 dashtype 3 lc rgb '%s' notitle", s,
                      colour);
}

/* A name stands to the right of its point, or to the left if that would cover the next one. */
static void write_point_names(const figure_t *figure, buffer_t *out)
{
    const point_t *points = figure->points.items;
    size_t count = figure->points.count;

    for (size_t i = 0; i < count; i++) {
        bool left = false;
        for (size_t k = 0; k < count; k++)
            left |= points[k].x > points[i].x && points[k].x < 2 * points[i].x &&
                    fabs(log(points[k].y.median / points[i].y.median)) < 0.2;
        append_quoted(out, "set label ", figure->labels.items[points[i].series], "");
        append_format(out, " at %e, %e %s offset %s, 0 font ',13' front\n", MAX(points[i].x, 1e-3),
                      MAX(points[i].y.median, 1e-3), left ? "right" : "left",
                      left ? "-0.9" : "0.9");
    }
}

static void write_data(const point_list_t *points, char letter, size_t series, buffer_t *out)
{
    append_format(out, "$%c%zu << END\n", letter, series);
    FOR_EACH (item, *points) {
        point_t point = *item;
        if (point.series == series)
            append_format(out, "%.10g %.6g %.6g %.6g\n", point.x, point.y.median, point.y.low,
                          point.y.high);
    }
    append_text(out, "END\n");
}

/* A long title is broken after a comma or at a space. */
static void write_title(const char *title, buffer_t *out)
{
    enum {
        COLUMNS = 56
    };
    size_t length = MIN(strlen(title), (size_t)COLUMNS);

    while (title[length] && length > COLUMNS / 2 && title[length] != ' ' &&
           !strchr(",:", title[length - 1]))
        length--;
    while ((title[length] & 0xc0) == 0x80)
        length--;
    SCOPED(chars_t) first = format_text("%.*s", (int)length, title);
    append_quoted(out, "set title ", first, "");
    if (title[length])
        append_quoted(out, " . \"\\n\" . ", title + length, "");
    append_text(out, "\n");
}

static void write_script(const figure_t *figure, const char *stem, buffer_t *out)
{
    size_t series = figure->labels.count;

    append_format(out,
                  "set encoding utf8\nset terminal svg size 600,%zu dynamic noenhanced font "
                  "'sans-serif,15' background 'white'\n",
                  figure->style == BARS ? 150 + 28 * series : 400 + 11 * series);
    append_format(out,
                  "set output '%s.svg'\nset border 3 lc rgb '#666666'\nset tics nomirror\nset grid "
                  "lc rgb '#cccccc'\n",
                  stem);
    write_title(figure->title, out);
    write_axes(figure, out);
    if (figure->style == LOG_LINES || figure->style == SCATTER) {
        write_log_axis(figure, 'x', out);
        write_log_axis(figure, 'y', out);
    }
    if (figure->style == SCATTER)
        write_point_names(figure, out);
    for (size_t s = 0; s < series; s++) {
        write_data(&figure->points, 's', s, out);
        if (has_guide(figure, s))
            write_data(&figure->guides, 'g', s, out);
    }
    for (size_t s = 0; s < series; s++) {
        append_text(out, s ? ", \\\n    " : "plot ");
        write_plot(figure, s, out);
    }
    append_text(out, "\n");
}

static char *file_name_of(const char *name)
{
    char *plain = format_text("%.80s", name);

    for (char *c = plain; *c; c++)
        *c = isalnum((unsigned char)*c) ? (char)tolower((unsigned char)*c) : '-';
    return plain;
}

/* A name that is taken gets that of the run after it; only one run twice needs a number. */
static const char *choose_stem(page_t *page, const char *name, const char *run)
{
    SCOPED(chars_t) base = file_name_of(name);
    SCOPED(chars_t) suffix = file_name_of(run ? run : "again");
    char *stem = format_text("%s", base);

    for (int number = 1; has_word(&page->figures, stem); number++) {
        free(stem);
        stem = number == 1 ? format_text("%s-%s", base, suffix)
                           : format_text("%s-%s-%d", base, suffix, number);
    }
    add_word(&page->figures, stem);
    free(stem);
    return page->figures.items[page->figures.count - 1];
}

/* What the files of every release hold. A table is known by its titles, or by its script. */
#define SCRIPT_MARK "\nset encoding utf8\nset terminal svg size "
#define PICTURE_MARK "<desc>Produced by GNUPLOT"

/* Saves one of a figure's files, unless the user has a file of that name. */
static void save_part(const page_t *page, const char *stem, const char *ending, const char *mark,
                      const buffer_t *content)
{
    SCOPED(chars_t) path = format_text("%s/%s%s.%s", page->folder, page->below, stem, ending);

    check_own_file(path, has_mark(path, mark));
    write_file(path, content->data, content->size);
}

/* gnuplot draws in a scratch folder, since it would write through a link. */
static void draw(page_t *page, const figure_t *figure, const char *stem)
{
    SCOPED(chars_t) folder = format_text("%s/%s", page->folder, page->below);
    SCOPED(chars_t) scratch = make_scratch_folder();
    SCOPED(chars_t) script_path = format_text("%s/%s.gp", scratch, stem);
    SCOPED(chars_t) picture_path = format_text("%s/%s.svg", scratch, stem);
    SCOPED(chars_t) old_script = format_text("%s%s.gp", folder, stem);
    SCOPED(buffer_t) script = {0};
    SCOPED(buffer_t) table = {0};

    write_script(figure, stem, &script);
    write_file(script_path, script.data, script.size);
    const char *arguments[] = {"gnuplot", "--default-settings", base_name(script_path), NULL};
    if (finish_program(start_program(&(program_t){arguments, .folder = scratch}), 60) != 0)
        die(EXIT_RESOURCE,
            "gnuplot could not draw %s%s.svg; is it installed (Debian: gnuplot-nox)?", folder,
            stem);
    SCOPED(buffer_t) picture = read_whole_file(picture_path);
    remove_folder(scratch);
    make_folder(folder);
    if (!page->svg_only) {
        write_csv(figure, &table);
        SCOPED(chars_t) titles = first_line(buffer_text(&table));
        save_part(page, stem, "csv", has_mark(old_script, SCRIPT_MARK) ? "," : titles, &table);
        save_part(page, stem, "gp", SCRIPT_MARK, &script);
    }
    save_part(page, stem, "svg", PICTURE_MARK, &picture);
    add_image(page, stem, figure->title, &figure->commands);
}

const char *add_figure(page_t *page, figure_t *figure, const char *name)
{
    const char *stem = figure->points.count ? choose_stem(page, name, figure->run) : NULL;

    if (stem)
        draw(page, figure, stem);
    free_words(&figure->backends);
    free_words(&figure->labels);
    free_words(&figure->commands);
    free_words(&figure->bounds);
    FREE_LIST(&figure->points), FREE_LIST(&figure->guides);
    return stem;
}
