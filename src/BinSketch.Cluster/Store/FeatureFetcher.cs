using BinSketch.Store;

namespace BinSketch.Cluster.Store;

/// <summary>Reads candidates' contents in batches, and holds a connection only while it fetches one.</summary>
internal sealed class FeatureFetcher(Postgres postgres) : IRemoteFeatureReader
{
    private Dictionary<long, byte[]> _fetched = [];

    public void Fetch(long[] sequences) =>
        _fetched = Read("SELECT sequence, features FROM contents WHERE sequence = ANY($1)", sequences);

    public ReadOnlySpan<ulong> ReadFeatures(long sequence) =>
        Hashes.Decode(_fetched.GetValueOrDefault(sequence) ?? throw DocumentRows.Purged());

    /// <summary>The metadata of rows that all have some, in their order.</summary>
    public byte[][] ReadMetadata(long[] sequences)
    {
        var found = Read("SELECT sequence, metadata FROM contents WHERE sequence = ANY($1)", sequences);
        return Array.ConvertAll(sequences, sequence =>
            found.GetValueOrDefault(sequence) ?? throw DocumentRows.Purged()
        );
    }

    private Dictionary<long, byte[]> Read(string sql, long[] sequences) =>
        Postgres.Guard(() =>
        {
            var found = new Dictionary<long, byte[]>(sequences.Length);
            using var connection = postgres.Open();
            using var command = connection.Command(sql, sequences);
            using var rows = command.ExecuteReader();
            while (rows.Read())
            {
                found.Add(rows.GetInt64(0), rows.Bytes(1));
            }

            return found;
        });
}
