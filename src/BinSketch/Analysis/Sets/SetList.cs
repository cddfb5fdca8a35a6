using BinSketch.Search;
using BinSketch.Sketching;

namespace BinSketch.Analysis.Sets;

/// <summary>
/// The sets that take part in a join, each known by its ordinal, which is its index in the list. They may lie in a
/// store or in a scratch file.
/// </summary>
/// <param name="Sizes">The number of features of each set.</param>
/// <param name="Mapping">Gives the widths of their sketches.</param>
/// <param name="OpenReader">Opens a reader for one thread.</param>
internal sealed record SetList(int[] Sizes, Mapping Mapping, Func<ISetReader> OpenReader)
{
    /// <summary>
    /// The number of sets at the start that are references: sets that the others are compared with, and that are not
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

    /// <summary>A set can be matched only to those whose ordinals are below this.</summary>
    public int Targets => ComparesOwn ? Count : References;

    /// <summary>The number of pairs that are compared.</summary>
    public double Pairs => ComparesOwn ? Own * (Own - 1.0) / 2 : (double)Own * References;

    public bool Compares(int earlier, int later) => later >= References && earlier < Targets;

    /// <summary>Some of the sets, in a new order in which the references still come first.</summary>
    public SetList Select(int[] ordinals) =>
        this with
        {
            Sizes = Array.ConvertAll(ordinals, ordinal => Sizes[ordinal]),
            OpenReader = () => new SelectedReader(OpenReader(), ordinals),
            References = ordinals.Count(ordinal => ordinal < References),
        };

    /// <summary>
    /// Does some work for each of some sets on all cores, and counts each as a step of the job's progress.
    /// </summary>
    public void ForEach(ArraySegment<int> ordinals, JobContext job, Action<ISetReader, int> work)
    {
        Workers.Run(ordinals.Count, OpenReader, Step, job.Cancellation);

        void Step(ISetReader reader, int position)
        {
            work(reader, ordinals[position]);
            job.Progress.Advance();
        }
    }

    private sealed class SelectedReader(ISetReader all, int[] ordinals) : ISetReader
    {
        public ReadOnlySpan<ulong> ReadFeatures(int ordinal) => all.ReadFeatures(ordinals[ordinal]);

        public QuerySet Read(int ordinal) => all.Read(ordinals[ordinal]);

        public void Dispose() => all.Dispose();
    }
}
