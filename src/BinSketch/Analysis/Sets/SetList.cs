using BinSketch.Search;
using BinSketch.Sketching;

namespace BinSketch.Analysis.Sets;

/// <summary>
/// The sets that take part in a join, each known by its place. They may lie in a store or in a scratch file.
/// </summary>
/// <param name="Sizes">The number of features at each place.</param>
/// <param name="Mapping">Gives the widths of their sketches.</param>
/// <param name="OpenReader">Opens a reader for one thread.</param>
internal sealed record SetList(int[] Sizes, Mapping Mapping, Func<ISetReader> OpenReader)
{
    /// <summary>
    /// The number of places at the start that hold references: sets that the others are compared with, and that are not
    /// compared with each other.
    /// </summary>
    public int References { get; init; }

    /// <summary>Whether the sets are compared with each other, and so there are no references.</summary>
    public bool ComparesOwn { get; init; } = true;

    /// <summary>Whether reading a set costs no more than a cache miss. It affects speed alone.</summary>
    public bool IsInMemory { get; init; }

    public int Count => Sizes.Length;

    /// <summary>The number of sets that are no references.</summary>
    public int Own => Count - References;

    /// <summary>The end of the places that a set can be matched to.</summary>
    public int Targets => ComparesOwn ? Count : References;

    /// <summary>The number of pairs that are compared.</summary>
    public double Pairs => ComparesOwn ? Own * (Own - 1.0) / 2 : (double)Own * References;

    public bool Compares(int earlier, int later) => later >= References && earlier < Targets;

    /// <summary>Some of the sets, in a new order in which the references still come first.</summary>
    public SetList Select(int[] places) =>
        this with
        {
            Sizes = Array.ConvertAll(places, place => Sizes[place]),
            OpenReader = () => new SelectedReader(OpenReader(), places),
            References = places.Count(place => place < References),
        };

    private sealed class SelectedReader(ISetReader all, int[] places) : ISetReader
    {
        public ReadOnlySpan<ulong> ReadFeatures(int place) => all.ReadFeatures(places[place]);

        public QuerySet Read(int place) => all.Read(places[place]);

        public void Dispose() => all.Dispose();
    }
}
