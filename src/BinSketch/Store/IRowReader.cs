using BinSketch.Model;

namespace BinSketch.Store;

/// <summary>What verifying a candidate needs.</summary>
internal interface IFeatureReader
{
    /// <summary>The sorted feature hashes, valid until the next call on this reader.</summary>
    ReadOnlySpan<ulong> ReadFeatures(long sequence);
}

/// <summary>A reader for which each look-up is a round trip, and which gains from hearing of several at once.</summary>
internal interface IRemoteFeatureReader : IFeatureReader
{
    /// <summary>Fetches these rows, in place of those fetched before.</summary>
    void Fetch(long[] sequences);
}

/// <summary>Reads rows by sequence number. It finds retired rows too, and throws if the row is purged.</summary>
internal interface IRowReader : IFeatureReader, IDisposable
{
    /// <summary>The sequence number under which the row's id was first stored.</summary>
    long ReadArrival(long sequence);

    byte[] ReadSketch(long sequence);

    byte[]? ReadMetadata(long sequence);

    /// <summary>For a row of a collection that keeps content.</summary>
    KeptContent? ReadContent(long sequence);
}

internal static class RowReaders
{
    /// <summary>The metadata of rows that all have some, in their order.</summary>
    public static byte[][] ReadAllMetadata(this IRowReader reader, long[] sequences) =>
        Array.ConvertAll(sequences, sequence => reader.ReadMetadata(sequence)!);
}
