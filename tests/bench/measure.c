/* measure REPORT SECONDS COMMAND...: runs the command under limits on time and memory, and writes
 * its CPU seconds, wall seconds, peak kilobytes and exit status to REPORT. It is a process of its
 * own because a child's peak memory starts at its parent's size. */
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

static double seconds(struct timeval time)
{
    return (double)time.tv_sec + (double)time.tv_usec / 1e6;
}

int main(int argc, char **argv)
{
    static const rlim_t most_memory = (rlim_t)16 << 30;
    if (argc < 4)
        return 2;
    double start = now();
    pid_t child = fork();
    if (child == 0) {
        setrlimit(RLIMIT_AS, &(struct rlimit){most_memory, most_memory});
        setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
        alarm((unsigned)strtoul(argv[2], NULL, 10));
        execvp(argv[3], argv + 3);
        _exit(127);
    }
    int status = 0;
    struct rusage usage;
    if (child < 0 || waitpid(child, &status, 0) < 0 || getrusage(RUSAGE_CHILDREN, &usage) != 0)
        return 2;
    double wall = now() - start;
    FILE *report = fopen(argv[1], "w");
    if (!report)
        return 2;
    fprintf(report, "%f %f %ld %d\n", seconds(usage.ru_utime) + seconds(usage.ru_stime), wall,
            usage.ru_maxrss, WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status));
    return fclose(report) != 0;
}
