/* Fake /dev/i2c-N, /sys/bus/i2c/devices/i2c-N, /dev/spidevB.C and /dev/gpiochip0 (x86-64 glibc,
 * LD_PRELOAD).
 * Build: gcc -shared -fPIC -O2 -o fakebus.so fakebus.c -ldl -lpthread
 *
 * FAKEBUS_DIR names a folder; without it nothing is faked. BUS is e.g. i2c-1 or spi-0.0.
 *   trace        gets one line per transaction, stamped (CLOCK_MONOTONIC ns) when it ends
 *   nack-BUS     while it exists, transactions fail: with EREMOTEIO on I2C, with EIO on SPI
 *   busy-i2c-N   while it exists, no address can be selected, as if a kernel driver had it
 *   absent-BUS   while it exists, the device node does not
 *   hang-BUS     while it exists, transactions block
 *   read-BUS     raw bytes that every read starts from; 0xff past their end
 *   only-i2c-N   while it exists, only the addresses that are its raw bytes acknowledge
 *   denied-BUS   while it exists, the device node may not be opened
 *   low-gpio-N   while it exists, something pulls line N low, as a pressed button does
 *   busy-gpio-N  while it exists, the kernel's driver "w1" has line N
 * FAKEBUS_TM1637=CLK,DIO puts a chip on those lines that acknowledges, unless nack-gpiochip0
 * exists, and FAKEBUS_TM1638=CLK,DIO,STB one with a strobe. Both answer read-gpiochip0, low bit
 * first. On gpiochip0 the trace gets each change of what the host drives, and each missing ACK.
 * FAKEBUS_UNTRACED_GPIO keeps those changes out of the trace, which costs more than making them.
 * FAKEBUS_HZ makes an I2C transaction take its time on the wire, 9 bits a byte.
 */
#define _GNU_SOURCE
#undef _FORTIFY_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/gpio.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <linux/spi/spidev.h>
#include <pthread.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

enum { MAX_FD = 65536, MAX_BUS = 64, I2C_MAX_LEN = 8192, SPI_MAX_LEN = 4096 };
struct bus {
    char name[32];
    pthread_mutex_t lock;
    __u32 mode, hz;
    __u8 bits;
};
static struct bus buses[MAX_BUS];
static struct handle {
    struct bus *bus;
    __u16 addr;
    int line; /* the claimed GPIO line plus 1, or 0 */
} handles[MAX_FD];

static void *(*libc_dlsym(void))(void *, const char *) {
    static void *fn;
    return fn ? fn : (fn = dlvsym(RTLD_NEXT, "dlsym", "GLIBC_2.2.5"));
}
#define REAL(f)                                                                                    \
    ({                                                                                             \
        static void *p;                                                                            \
        if (!p)                                                                                    \
            p = libc_dlsym()(RTLD_NEXT, #f);                                                       \
        (__typeof__(&f))p;                                                                         \
    })
static int fail(int error) {
    errno = error;
    return -1;
}
static int is_spi(const struct bus *b) { return b->name[0] == 's'; }
static struct handle *faked(int fd) {
    return fd >= 0 && fd < MAX_FD && handles[fd].bus ? &handles[fd] : NULL;
}

/* ---- Control files and the trace ---- */
static int open_control(const char *prefix, const char *name, int flags) {
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/%s%s", getenv("FAKEBUS_DIR"), prefix, name);
    return REAL(open)(path, flags | O_CLOEXEC, 0666);
}
static int flagged(const char *prefix, const char *name) {
    int fd = open_control(prefix, name, O_PATH);
    return fd >= 0 && !REAL(close)(fd);
}
static void answer(struct bus *b, __u8 *buf, size_t len) {
    memset(buf, 0xff, len);
    int fd = open_control("read-", b->name, O_RDONLY);
    if (fd >= 0) {
        if (REAL(read)(fd, buf, len) < 0)
            perror("fakebus: no answer to read");
        REAL(close)(fd);
    }
}
static void nap(long long ns) {
    struct timespec t = {ns / 1000000000, ns % 1000000000};
    while (nanosleep(&t, &t) && errno == EINTR) {
    }
}
struct line {
    FILE *out;
    char *text;
    size_t len;
};
static void begin(struct bus *b, struct line *l) { /* one transaction at a time on a bus */
    pthread_mutex_lock(&b->lock);
    while (flagged("hang-", b->name))
        nap(10000000);
    if (!(l->out = open_memstream(&l->text, &l->len)))
        abort();
}
static void hex(struct line *l, char direction, const __u8 *buf, size_t len) {
    fprintf(l->out, " %c", direction);
    for (size_t i = 0; i < len; i++)
        fprintf(l->out, " %02x", buf[i]);
}
static void end(struct bus *b, struct line *l) {
    struct timespec t;
    char *all;
    fclose(l->out);
    clock_gettime(CLOCK_MONOTONIC, &t);
    int len = asprintf(&all, "%lld %s%s\n", t.tv_sec * 1000000000LL + t.tv_nsec, b->name, l->text);
    if (len < 0)
        abort();
    int fd = open_control("", "trace", O_WRONLY | O_CREAT | O_APPEND);
    if (fd < 0 || REAL(write)(fd, all, len) != len)
        perror("fakebus: trace line lost");
    if (fd >= 0)
        REAL(close)(fd);
    free(all);
    free(l->text);
    pthread_mutex_unlock(&b->lock);
}

/* ---- I2C ---- */
static int is_silent(struct bus *b, int address) {
    __u8 present[128];
    int fd = open_control("only-", b->name, O_RDONLY);
    if (fd < 0)
        return flagged("nack-", b->name);
    ssize_t count = REAL(read)(fd, present, sizeof present);
    REAL(close)(fd);
    return count <= 0 || !memchr(present, address, count) || flagged("nack-", b->name);
}
static int i2c_transfer(struct bus *b, struct i2c_msg *m, unsigned n) {
    if (!m || !n || n > I2C_RDWR_IOCTL_MAX_MSGS)
        return fail(EINVAL);
    for (unsigned i = 0; i < n; i++) {
        if (m[i].len > I2C_MAX_LEN || m[i].addr > 0x7f)
            return fail(EINVAL);
        if (m[i].flags & ~I2C_M_RD)
            return fail(EOPNOTSUPP);
        if (m[i].len && !m[i].buf)
            return fail(EFAULT);
    }
    struct line l;
    begin(b, &l);
    int nack = is_silent(b, m->addr);
    long long bytes = nack;
    if (nack)
        fprintf(l.out, " S %02x NACK", m->addr);
    else
        for (unsigned i = 0; i < n; i++) {
            if (m[i].flags & I2C_M_RD)
                answer(b, m[i].buf, m[i].len);
            fprintf(l.out, " %s %02x", i ? "Sr" : "S", m[i].addr);
            hex(&l, m[i].flags & I2C_M_RD ? 'R' : 'W', m[i].buf, m[i].len);
            bytes += 1 + m[i].len;
        }
    fputs(" P", l.out);
    const char *hz = getenv("FAKEBUS_HZ");
    if (hz && atol(hz) > 0)
        nap(bytes * 9 * 1000000000 / atol(hz));
    end(b, &l);
    return nack ? fail(EREMOTEIO) : (int)n;
}
static int i2c_ioctl(struct handle *h, unsigned request, void *arg) {
    struct i2c_rdwr_ioctl_data *rdwr = arg;
    switch (request) {
    case I2C_SLAVE:
    case I2C_SLAVE_FORCE:
        if ((unsigned long)arg > 0x7f)
            return fail(EINVAL);
        if (request == I2C_SLAVE && flagged("busy-", h->bus->name))
            return fail(EBUSY);
        h->addr = (unsigned long)arg;
        return 0;
    case I2C_FUNCS:
        return arg ? (*(unsigned long *)arg = I2C_FUNC_I2C, 0) : fail(EFAULT);
    case I2C_RDWR:
        return arg ? i2c_transfer(h->bus, rdwr->msgs, rdwr->nmsgs) : fail(EFAULT);
    case I2C_RETRIES:
    case I2C_TIMEOUT:
        return 0;
    default:
        return fail(ENOTTY);
    }
}

/* ---- SPI: one line per chip-select period; bits= and lsb appear only when unusual ---- */
static int spi_transfer(struct bus *b, struct spi_ioc_transfer *x, unsigned n) {
    size_t total = 0;
    for (unsigned i = 0; i < n; i++)
        total += x[i].len;
    if (total > SPI_MAX_LEN)
        return fail(EMSGSIZE);
    if (flagged("nack-", b->name))
        return fail(EIO);
    struct line l;
    __u32 shown_hz = 0;
    for (unsigned i = 0; i < n; i++) {
        __u32 hz = x[i].speed_hz ? x[i].speed_hz : b->hz;
        int bits = x[i].bits_per_word ? x[i].bits_per_word : b->bits;
        if (!i || x[i - 1].cs_change) {
            begin(b, &l);
            fprintf(l.out, " mode=%u", (unsigned)(b->mode & (SPI_CPOL | SPI_CPHA)));
            shown_hz = 0;
        }
        if (hz != shown_hz)
            fprintf(l.out, " hz=%u", shown_hz = hz);
        if (bits != 8)
            fprintf(l.out, " bits=%d", bits);
        if (b->mode & SPI_LSB_FIRST)
            fputs(" lsb", l.out);
        __u8 *tx = (__u8 *)x[i].tx_buf, *rx = (__u8 *)x[i].rx_buf; /* may be the same buffer */
        if (tx)
            hex(&l, 'W', tx, x[i].len);
        if (rx) {
            answer(b, rx, x[i].len);
            hex(&l, 'R', rx, x[i].len);
        }
        if (i == n - 1 || x[i].cs_change)
            end(b, &l);
    }
    return total;
}
static int spi_ioctl(struct bus *b, unsigned request, void *arg) {
    __u8 *u8 = arg;
    __u32 *u32 = arg, size = _IOC_SIZE(request), each = sizeof(struct spi_ioc_transfer);
    if (_IOC_TYPE(request) != SPI_IOC_MAGIC)
        return fail(ENOTTY);
    if (!arg)
        return fail(EFAULT);
    switch (request) {
    case SPI_IOC_RD_MODE:
        *u8 = b->mode;
        return 0;
    case SPI_IOC_WR_MODE:
        b->mode = *u8;
        return 0;
    case SPI_IOC_RD_MODE32:
        *u32 = b->mode;
        return 0;
    case SPI_IOC_WR_MODE32:
        b->mode = *u32;
        return 0;
    case SPI_IOC_RD_LSB_FIRST:
        *u8 = !!(b->mode & SPI_LSB_FIRST);
        return 0;
    case SPI_IOC_WR_LSB_FIRST:
        b->mode = (b->mode & ~SPI_LSB_FIRST) | (*u8 ? SPI_LSB_FIRST : 0);
        return 0;
    case SPI_IOC_RD_BITS_PER_WORD:
        *u8 = b->bits;
        return 0;
    case SPI_IOC_WR_BITS_PER_WORD:
        b->bits = *u8 ? *u8 : 8;
        return 0;
    case SPI_IOC_RD_MAX_SPEED_HZ:
        *u32 = b->hz;
        return 0;
    case SPI_IOC_WR_MAX_SPEED_HZ:
        return *u32 ? (b->hz = *u32, 0) : fail(EINVAL);
    }
    if (_IOC_NR(request) || _IOC_DIR(request) != _IOC_WRITE)
        return fail(ENOTTY);
    return size % each ? fail(EINVAL) : spi_transfer(b, arg, size / each);
}

/* ---- GPIO, version 2 of the character device, one line a request. Every line has a pull-up, and
 * keeps its level when it is given back, as on a Raspberry Pi 4. ---- */
enum { GPIO_LINES = 54, ACK_CLOCK = 9 };
static struct { int claimed, output, low; } gpio[GPIO_LINES];
static struct module {
    const char *variable;
    int clk, dio, stb, falls, answered;
} modules[] = {{"FAKEBUS_TM1637", -1, -1, -1, 0, 0}, {"FAKEBUS_TM1638", -1, -1, -1, 0, 0}};
#define EACH_MODULE(m) for (struct module *m = modules; m < modules + 2; m++)

static int host_level(int n) { return !(gpio[n].output && gpio[n].low); }
static int line_flagged(const char *prefix, int n) {
    char name[16];
    snprintf(name, sizeof name, "%d", n);
    return flagged(prefix, name);
}
static void note(struct bus *b, int n, const char *what) {
    struct line l;
    begin(b, &l);
    fprintf(l.out, " %d=%s", n, what);
    end(b, &l);
}
static void drive(struct bus *b, int n, int output, int low) {
    int before = host_level(n);
    gpio[n].output = output;
    gpio[n].low = low;
    if (host_level(n) == before)
        return;
    EACH_MODULE(m) {
        if (m->stb < 0 ? n == m->dio && host_level(m->clk) : n == m->stb)
            m->falls = m->answered = 0;
        if (n == m->clk && before)
            m->falls++;
    }
    if (!getenv("FAKEBUS_UNTRACED_GPIO"))
        note(b, n, before ? "0" : "1");
}
/* A module's answer moves on by a bit each time that the host looks while CLK is low. */
static int module_pulls_low(struct bus *b, struct module *m) {
    __u8 bytes[8];
    if (!m->falls || host_level(m->clk))
        return 0;
    if (m->stb < 0 && m->falls % ACK_CLOCK == 0) {
        int nack = flagged("nack-", b->name);
        if (nack)
            note(b, m->dio, "NACK");
        return !nack;
    }
    answer(b, bytes, sizeof bytes);
    int bit = m->answered++ % (8 * sizeof bytes);
    return !(bytes[bit / 8] >> bit % 8 & 1);
}
static int level(struct bus *b, int n) {
    if (gpio[n].output) /* the worst case: a driver that repeats what was written */
        return !gpio[n].low;
    EACH_MODULE(m) {
        if (n == m->dio && module_pulls_low(b, m))
            return 0;
    }
    return !line_flagged("low-gpio-", n);
}
static int gpio_configure(struct bus *b, int n, const struct gpio_v2_line_config *c) {
    int output = !!(c->flags & GPIO_V2_LINE_FLAG_OUTPUT), high = 0;
    int open_drain = !!(c->flags & GPIO_V2_LINE_FLAG_OPEN_DRAIN);
    if (output == !!(c->flags & GPIO_V2_LINE_FLAG_INPUT) || (open_drain && !output))
        return fail(EINVAL);
    for (unsigned a = 0; a < c->num_attrs; a++)
        if (c->attrs[a].attr.id == GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES && (c->attrs[a].mask & 1))
            high = c->attrs[a].attr.values & 1;
    EACH_MODULE(m) { /* driving high where a chip answers would be a short circuit */
        if (n == m->dio && output && !open_drain)
            return fail(EIO);
    }
    drive(b, n, output, !high);
    return 0;
}
static int gpio_claim(struct bus *b, struct gpio_v2_line_request *r) {
    int n = r->offsets[0];
    if (r->num_lines != 1 || r->offsets[0] >= GPIO_LINES)
        return fail(EINVAL);
    if (gpio[n].claimed || line_flagged("busy-gpio-", n))
        return fail(EBUSY);
    EACH_MODULE(m) {
        const char *lines = getenv(m->variable);
        if (lines)
            sscanf(lines, "%d,%d,%d", &m->clk, &m->dio, &m->stb);
    }
    if (gpio_configure(b, n, &r->config) ||
        (r->fd = REAL(open)("/dev/null", O_RDWR | O_CLOEXEC)) < 0)
        return -1;
    gpio[n].claimed = 1;
    handles[r->fd] = (struct handle){b, 0, n + 1};
    return 0;
}
static int gpio_chip_ioctl(struct bus *b, unsigned request, void *arg) {
    struct gpio_v2_line_info *info = arg;
    switch (request) {
    case GPIO_GET_CHIPINFO_IOCTL:
        *(struct gpiochip_info *)arg =
            (struct gpiochip_info){"gpiochip0", "pinctrl-bcm2711", GPIO_LINES};
        return 0;
    case GPIO_V2_GET_LINEINFO_IOCTL:
        if (info->offset >= GPIO_LINES)
            return fail(EINVAL);
        if (gpio[info->offset].claimed || line_flagged("busy-gpio-", info->offset))
            strcpy(info->consumer, gpio[info->offset].claimed ? "segmenta" : "w1");
        return 0;
    case GPIO_V2_GET_LINE_IOCTL:
        return gpio_claim(b, arg);
    default:
        return fail(EINVAL);
    }
}
static int gpio_line_ioctl(struct bus *b, int n, unsigned request, void *arg) {
    struct gpio_v2_line_values *v = arg;
    if (request == GPIO_V2_LINE_SET_CONFIG_IOCTL)
        return gpio_configure(b, n, arg);
    if (request == GPIO_V2_LINE_GET_VALUES_IOCTL && (v->mask & 1)) {
        v->bits = level(b, n);
        return 0;
    }
    if (request != GPIO_V2_LINE_SET_VALUES_IOCTL || !(v->mask & 1))
        return fail(EINVAL);
    if (!gpio[n].output)
        return fail(EPERM);
    drive(b, n, 1, !(v->bits & 1));
    return 0;
}

/* ---- Paths: a device node borrows /dev/null, the sysfs folder borrows FAKEBUS_DIR ---- */
__attribute__((noipa)) static const char *redirect(const char *path, char name[32]) {
    char a[8], c[8], extra;
    if (!path || (strncmp(path, "/dev/", 5) && strncmp(path, "/sys/", 5)) || !getenv("FAKEBUS_DIR"))
        return path;
    if (sscanf(path, "/sys/bus/i2c/devices/i2c-%7[0-9]%c", a, &extra) == 1)
        return getenv("FAKEBUS_DIR");
    if (sscanf(path, "/dev/i2c-%7[0-9]%c", a, &extra) == 1)
        sprintf(name, "i2c-%s", a);
    else if (sscanf(path, "/dev/spidev%7[0-9].%7[0-9]%c", a, c, &extra) == 2)
        sprintf(name, "spi-%s.%s", a, c);
    else if (!strcmp(path, "/dev/gpiochip0"))
        strcpy(name, "gpiochip0");
    else
        return path;
    if (flagged("denied-", name))
        return "/proc/sys/kernel/ostype"; /* not even root may write it */
    return flagged("absent-", name) ? "/proc/absent" : "/dev/null";
}
static struct bus *find_bus(const char *name) {
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    struct bus *b = buses;
    pthread_mutex_lock(&lock);
    while (b < buses + MAX_BUS && *b->name && strcmp(b->name, name))
        b++;
    if (b == buses + MAX_BUS)
        b = NULL;
    else if (!*b->name) {
        *b = (struct bus){.lock = PTHREAD_MUTEX_INITIALIZER, .hz = 500000, .bits = 8};
        strcpy(b->name, name);
    }
    pthread_mutex_unlock(&lock);
    return b;
}

/* ---- The libc entry points (on x86-64 the *64 forms are the same calls) ---- */
#define MAPPED(path) redirect(path, (char[32]){0})
int access(const char *p, int how) { return REAL(access)(MAPPED(p), how); }
int stat(const char *p, struct stat *s) { return REAL(stat)(MAPPED(p), s); }
int lstat(const char *p, struct stat *s) { return REAL(lstat)(MAPPED(p), s); }
int stat64(const char *p, struct stat64 *s) { return REAL(stat64)(MAPPED(p), s); }
int lstat64(const char *p, struct stat64 *s) { return REAL(lstat64)(MAPPED(p), s); }
int __xstat64(int version, const char *p, struct stat64 *s) {
    (void)version;
    return fstatat64(AT_FDCWD, MAPPED(p), s, 0);
}
int statx(int at, const char *p, int flags, unsigned mask, struct statx *s) {
    return REAL(statx)(at, MAPPED(p), flags, mask, s);
}

#define LAST_ARG(after, type)                                                                      \
    ({                                                                                             \
        va_list ap;                                                                                \
        va_start(ap, after);                                                                       \
        type v = va_arg(ap, type);                                                                 \
        va_end(ap);                                                                                \
        v;                                                                                         \
    })
int open(const char *path, int flags, ...) {
    char name[32] = "";
    int fd = REAL(open)(redirect(path, name), flags, LAST_ARG(flags, mode_t));
    struct bus *b = fd >= 0 && *name ? find_bus(name) : NULL;
    if (fd >= 0 && *name && (!b || fd >= MAX_FD)) {
        REAL(close)(fd);
        return fail(EMFILE);
    }
    if (b || faked(fd))
        handles[fd] = (struct handle){b, 0, 0};
    return fd;
}
int open64(const char *, int, ...) __attribute__((alias("open")));
int close(int fd) {
    if (faked(fd) && handles[fd].line)
        gpio[handles[fd].line - 1].claimed = 0;
    if (faked(fd))
        handles[fd].bus = NULL;
    return REAL(close)(fd);
}
int ioctl(int fd, unsigned long request,
          ...) { /* like the kernel, use only the request's low 32 bits */
    void *arg = LAST_ARG(request, void *);
    struct handle *h = faked(fd);
    if (!h)
        return REAL(ioctl)(fd, request, arg);
    if (h->line)
        return gpio_line_ioctl(h->bus, h->line - 1, request, arg);
    if (h->bus->name[0] == 'g')
        return gpio_chip_ioctl(h->bus, request, arg);
    return is_spi(h->bus) ? spi_ioctl(h->bus, request, arg) : i2c_ioctl(h, request, arg);
}
static ssize_t plain(int fd, void *buf, size_t len, int reading) {
    struct handle *h = &handles[fd];
    if ((fcntl(fd, F_GETFL) & O_ACCMODE) == (reading ? O_WRONLY : O_RDONLY))
        return fail(EBADF);
    if (len > I2C_MAX_LEN)
        len = I2C_MAX_LEN; /* I2C: a short count; SPI: still too long */
    struct spi_ioc_transfer x = {
        .tx_buf = reading ? 0 : (__u64)buf, .rx_buf = reading ? (__u64)buf : 0, .len = len};
    if (is_spi(h->bus))
        return spi_transfer(h->bus, &x, 1);
    struct i2c_msg m = {h->addr, reading ? I2C_M_RD : 0, len, buf};
    return i2c_transfer(h->bus, &m, 1) < 0 ? -1 : (ssize_t)len;
}
ssize_t read(int fd, void *buf, size_t n) {
    return faked(fd) ? plain(fd, buf, n, 1) : REAL(read)(fd, buf, n);
}
ssize_t write(int fd, const void *buf, size_t n) {
    return faked(fd) ? plain(fd, (void *)buf, n, 0) : REAL(write)(fd, buf, n);
}

/* A lookup on libc's own handle (JNA with "libc.so.6") skips preloaded libraries, so steer it here.
 * The last line must stay a tail call (-O2): RTLD_NEXT depends on the caller's return address. */
void *dlsym(void *handle, const char *name) {
    static const char *const ours[] = {"access", "stat",      "lstat", "stat64", "lstat64",
                                       "statx",  "__xstat64", "open",  "open64", "close",
                                       "ioctl",  "read",      "write", NULL};
    void *(*lookup)(void *, const char *) = libc_dlsym();
    if (handle != RTLD_NEXT && handle != RTLD_DEFAULT)
        for (int i = 0; ours[i]; i++)
            if (!strcmp(name, ours[i]) && lookup(handle, name) == lookup(RTLD_NEXT, name))
                handle = RTLD_DEFAULT;
    return lookup(handle, name);
}
