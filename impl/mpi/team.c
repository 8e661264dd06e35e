#include "mpi/team.h"

#include "core/parallel.h"

sxl_status start_parcels(team_t *team, size_t size, parcels_t *parcels)
{
    *parcels = (parcels_t){.size = size};
    NEW(team->context, parcels->counts, 2 * team->size);
    parcels->cursors = parcels->counts + team->size;
    return SXL_OK;
}

sxl_status open_parcels(team_t *team, parcels_t *parcels)
{
    memcpy(parcels->cursors, parcels->counts, team->size * sizeof(size_t));
    NEW(team->context, parcels->packed,
        counts_to_offsets(parcels->cursors, team->size) * parcels->size);
    return SXL_OK;
}

/* The two sides of a message cut it into the same pieces. */
static void send_and_receive(team_t *team, const uint8_t *out, size_t out_bytes, size_t to,
                             uint8_t *in, size_t in_bytes, size_t from)
{
    for (size_t done = 0; done < MAX(out_bytes, in_bytes); done += team->longest_message) {
        size_t sent = MIN(done, out_bytes);
        size_t received = MIN(done, in_bytes);
        MPI_Sendrecv(out + sent, (int)MIN(out_bytes - sent, team->longest_message), MPI_BYTE,
                     sent < out_bytes ? (int)to : MPI_PROC_NULL, 0, in + received,
                     (int)MIN(in_bytes - received, team->longest_message), MPI_BYTE,
                     received < in_bytes ? (int)from : MPI_PROC_NULL, 0, team->world,
                     MPI_STATUS_IGNORE);
    }
    team->bytes_sent += to == team->rank ? 0 : out_bytes;
}

sxl_status exchange(team_t *team, parcels_t *parcels, void **arrived, size_t *count)
{
    size_t size = parcels->size;
    size_t *starts;
    uint8_t *bytes;

    NEW(team->context, starts, team->size + 1);
    MPI_Alltoall(parcels->counts, sizeof(size_t), MPI_BYTE, starts, sizeof(size_t), MPI_BYTE,
                 team->world);
    *count = counts_to_offsets(starts, team->size + 1);
    NEW(team->context, bytes, *count * size);
    for (size_t step = 0; step < team->size; step++) {
        size_t to = (team->rank + step) % team->size;
        size_t from = (team->rank + team->size - step) % team->size;
        send_and_receive(team,
                         parcels->packed + (parcels->cursors[to] - parcels->counts[to]) * size,
                         parcels->counts[to] * size, to, bytes + starts[from] * size,
                         (starts[from + 1] - starts[from]) * size, from);
    }
    release(team->context, starts);
    release(team->context, parcels->packed);
    release(team->context, parcels->counts);
    *arrived = bytes;
    return SXL_OK;
}

sxl_status gather_all(team_t *team, const void *own, size_t bytes, void **all)
{
    uint8_t *gathered;

    NEW(team->context, gathered, bytes * team->size);
    MPI_Allgather(own, (int)bytes, MPI_BYTE, gathered, (int)bytes, MPI_BYTE, team->world);
    team->bytes_sent += bytes * (team->size - 1);
    *all = gathered;
    return SXL_OK;
}

uint64_t sum_before(const team_t *team, uint64_t number, uint64_t *total)
{
    uint64_t up_to = 0;

    MPI_Scan(&number, &up_to, 1, MPI_UINT64_T, MPI_SUM, team->world);
    MPI_Allreduce(&number, total, 1, MPI_UINT64_T, MPI_SUM, team->world);
    return up_to - number;
}
