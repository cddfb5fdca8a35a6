using System.Globalization;
using System.Text.Json;
using BinSketch.Cluster.Store;
using Npgsql;

namespace BinSketch.Cluster.Membership;

/// <summary>
/// Orleans' list of nodes, in PostgreSQL. Every change of a row raises the table's version, so that version is each
/// row's etag too. A change is a single statement, and a node that freezes therefore holds no lock on the list.
/// </summary>
/// <param name="postgres">Connections of its own, so that the list never waits behind requests.</param>
/// <param name="cluster">The cluster's name.</param>
internal sealed class MembershipTable(Postgres postgres, string cluster) : IMembershipTable, IDisposable
{
    /// <summary>
    /// A version is at least the seconds since 2026, so that a failover which loses commits does not lead to versions
    /// that the nodes have seen already.
    /// </summary>
    private const string RaiseVersion = """
        UPDATE memberships SET version = greatest(version + 1, (extract(epoch FROM now()) - 1767225600)::integer)
        WHERE cluster = $1 AND version = $2
        """;

    public Task InitializeMembershipTable(bool tryInitTableVersion) =>
        ExecuteAsync("INSERT INTO memberships VALUES ($1, 0) ON CONFLICT DO NOTHING");

    public Task DeleteMembershipTableEntries(string clusterId) =>
        clusterId == cluster ? ExecuteAsync("DELETE FROM members WHERE cluster = $1") : Task.CompletedTask;

    public Task CleanupDefunctSiloEntries(DateTimeOffset beforeDate) =>
        ExecuteAsync("DELETE FROM members WHERE cluster = $1 AND is_dead AND alive < $2", beforeDate.UtcDateTime);

    public async Task<MembershipTableData> ReadRow(SiloAddress key)
    {
        var all = await ReadAll();
        return new([.. all.Members.Where(member => member.Item1.SiloAddress.Equals(key))], all.Version);
    }

    public async Task<MembershipTableData> ReadAll()
    {
        const string Sql = """
            SELECT version, address, entry, alive FROM memberships LEFT JOIN members USING (cluster) WHERE cluster = $1
            """;
        var rows = await postgres.UseAsync(connection =>
            connection.Command(Sql, cluster).ListAsync(row => (Version: row.GetInt32(0), Entry: ReadEntry(row)))
        );
        var version = rows.FirstOrDefault().Version;
        var etag = version.ToString(CultureInfo.InvariantCulture);
        return new(
            [.. rows.Select(row => row.Entry).OfType<MembershipEntry>().Select(entry => Tuple.Create(entry, etag))],
            new TableVersion(version, etag)
        );
    }

    public Task<bool> InsertRow(MembershipEntry entry, TableVersion tableVersion) =>
        ChangeAsync(
            $"""
            WITH raised AS (
              {RaiseVersion} AND NOT EXISTS (SELECT FROM members WHERE cluster = $1 AND address = $3) RETURNING 1)
            INSERT INTO members SELECT $1, $3, $4, $5, $6 FROM raised
            """,
            entry,
            tableVersion
        );

    public Task<bool> UpdateRow(MembershipEntry entry, string etag, TableVersion tableVersion) =>
        ChangeAsync(
            $"""
            WITH raised AS ({RaiseVersion} RETURNING 1)
            UPDATE members SET entry = $4, is_dead = $5, alive = greatest(alive, $6)
            FROM raised WHERE cluster = $1 AND address = $3
            """,
            entry,
            tableVersion
        );

    public Task UpdateIAmAlive(MembershipEntry entry) =>
        ExecuteAsync(
            "UPDATE members SET alive = greatest(alive, $3) WHERE cluster = $1 AND address = $2",
            entry.SiloAddress.ToParsableString(),
            AsUtc(entry.IAmAliveTime)
        );

    public void Dispose() => postgres.Dispose();

    private static DateTime AsUtc(DateTime time) => DateTime.SpecifyKind(time, DateTimeKind.Utc);

    private static MembershipEntry? ReadEntry(NpgsqlDataReader row)
    {
        if (row.IsDBNull(1))
        {
            return null;
        }

        var stored = JsonSerializer.Deserialize<StoredEntry>(row.GetString(2))!;
        return new()
        {
            SiloAddress = SiloAddress.FromParsableString(row.GetString(1)),
            Status = stored.Status,
            SiloName = stored.Name,
            HostName = stored.Host,
            StartTime = stored.Started,
            IAmAliveTime = row.GetDateTime(3),
            SuspectTimes =
            [
                .. stored.Votes.Select(vote => Tuple.Create(SiloAddress.FromParsableString(vote.By), vote.At)),
            ],
        };
    }

    private async Task<bool> ChangeAsync(string sql, MembershipEntry entry, TableVersion next)
    {
        var votes = entry.SuspectTimes?.ConvertAll(vote => new Vote(vote.Item1.ToParsableString(), vote.Item2));
        var stored = new StoredEntry(entry.Status, entry.SiloName, entry.HostName, entry.StartTime, votes ?? []);
        var changed = await ExecuteAsync(
            sql,
            int.Parse(next.VersionEtag, CultureInfo.InvariantCulture),
            entry.SiloAddress.ToParsableString(),
            JsonSerializer.Serialize(stored),
            entry.Status == SiloStatus.Dead,
            AsUtc(entry.IAmAliveTime)
        );
        return changed == 1;
    }

    /// <summary>The cluster's name is the first parameter.</summary>
    private Task<int> ExecuteAsync(string sql, params object[] values) =>
        postgres.UseAsync(connection => connection.ExecuteAsync(sql, [cluster, .. values]));

    /// <summary>The names of the properties are part of the stored format.</summary>
    private sealed record StoredEntry(SiloStatus Status, string Name, string Host, DateTime Started, List<Vote> Votes);

    /// <summary>Another node's report that this one does not answer.</summary>
    private sealed record Vote(string By, DateTime At);
}
