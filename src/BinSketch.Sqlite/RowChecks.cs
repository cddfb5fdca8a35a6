using BinSketch.Features;
using BinSketch.Sketching;
using BinSketch.Sqlite.Connections;

namespace BinSketch.Sqlite;

/// <summary>
/// Checks what is read, and throws if it is damaged. A row of format 1 has no checksums, so its parts are checked
/// against each other.
/// </summary>
internal static class RowChecks
{
    /// <summary>For a statement whose first columns are <see cref="Sql.DocumentColumns"/>.</summary>
    public static void Document(in Statement row)
    {
        if (row.IsNull(7))
        {
            return;
        }

        var sequence = row.GetInt64(0);
        var rest = Checksums.OfDocument(
            sequence,
            row.GetInt64(5),
            row.GetInt64(1),
            row.GetInt32(3),
            row.GetBytes(4),
            row.GetBytes(6)
        );
        Require(row.GetInt64(7) == rest + (row.IsNull(2) ? 0 : Checksums.OfId(sequence, row.GetBytes(2))), sequence);
    }

    public static void Metadata(Connection connection, long sequence, byte[]? metadata, long? checksum)
    {
        if (checksum is not null)
        {
            Require(checksum == Checksums.OfContent(sequence, metadata), sequence);
            return;
        }

        using var row = OtherParts(connection, sequence);
        var terms = TermsOf(metadata, unchecked((ulong)row.GetInt64(3)));
        Require(terms is not null && HashCodec.Encode(terms).SequenceEqual(row.GetBytes(2)), sequence);
    }

    public static void Features(Connection connection, long sequence, ReadOnlySpan<ulong> features, long? checksum)
    {
        if (checksum is not null)
        {
            Require(checksum == Checksums.OfContent(sequence, HashCodec.Encode(features)), sequence);
            return;
        }

        using var row = OtherParts(connection, sequence);
        var width = row.IsNull(4) ? Width.Adaptive(features.Length) : row.GetInt32(4);
        Require(
            features.Length == row.GetInt32(0)
                && IsAscending(features)
                && width > 0
                && row.GetBytes(1).SequenceEqual(Sketch.Of(features, width)),
            sequence
        );
    }

    public static void Require(bool isSound, long sequence)
    {
        if (!isSound)
        {
            throw StoreErrors.Damaged($"row {sequence} is not as it was written");
        }
    }

    private static Statement OtherParts(Connection connection, long sequence)
    {
        var row = connection.Start(Sql.OtherParts, sequence);
        Require(row.Step(), sequence);
        return row;
    }

    private static ulong[]? TermsOf(byte[]? metadata, ulong seed)
    {
        try
        {
            return FilterTerms.Of(metadata is null ? null : BinSketch.Metadata.Parse(metadata), seed);
        }
        catch (BinSketchException)
        {
            return null;
        }
    }

    private static bool IsAscending(ReadOnlySpan<ulong> features)
    {
        for (var index = 1; index < features.Length; index++)
        {
            if (features[index - 1] >= features[index])
            {
                return false;
            }
        }

        return true;
    }
}
