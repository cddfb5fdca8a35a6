using BinSketch.Analysis;

namespace BinSketch.Files.Neighbours;

/// <summary>The nearest neighbours of every record of a file. They stay on disk until this is disposed.</summary>
internal sealed class FileNeighbours(PairStore found, FileCollection own, FileCollection others) : IDisposable
{
    public long Total => found.Total;

    /// <summary>In the order of the records, then best first, then in the order of the neighbours' records.</summary>
    public IEnumerable<SimilarPair> Read() =>
        found.Read().Select(pair => new SimilarPair(own.IdOf(pair.QueryId), others.IdOf(pair.Id), pair.Score));

    public void Dispose() => found.Dispose();
}
