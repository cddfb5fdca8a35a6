using BinSketch.Store;

namespace BinSketch.Cluster.Store;

/// <summary>Reads candidates' features in batches, and holds a connection only while it fetches one.</summary>
internal sealed class FeatureFetcher(Postgres postgres) : IRemoteFeatureReader
{
    private readonly Dictionary<long, byte[]> _fetched = [];

    public void Fetch(long[] sequences) =>
        Postgres.Guard(() =>
        {
            _fetched.Clear();
            using var connection = postgres.Open();
            using var command = connection.Command(
                "SELECT sequence, features FROM contents WHERE sequence = ANY($1)",
                sequences
            );
            using var rows = command.ExecuteReader();
            while (rows.Read())
            {
                _fetched.Add(rows.GetInt64(0), rows.Bytes(1));
            }

            return true;
        });

    public ReadOnlySpan<ulong> ReadFeatures(long sequence) =>
        Hashes.Decode(_fetched.GetValueOrDefault(sequence) ?? throw DocumentRows.Purged());
}
