using BinSketch.Analysis;
using BinSketch.Analysis.Grouping;
using BinSketch.Analysis.Sets;
using BinSketch.Formats.Readers;
using BinSketch.Model;
using BinSketch.Scoring;
using BinSketch.Wire.Results;

namespace BinSketch.Files.Corpora;

/// <summary>The keeper of every record of a corpus. Results are read from the corpus as they are enumerated.</summary>
internal sealed class CorpusDuplicates
{
    /// <summary>With less, the indexes of a join would be so small that its time grows with the square.</summary>
    private const long MinJoinBytes = 16 << 20;

    private readonly Corpus _corpus;
    private readonly Link[] _links;

    /// <summary>The dropped places, by keeper and then by place.</summary>
    private readonly int[] _dropped;

    private CorpusDuplicates(Corpus corpus, Link[] links, CancellationToken cancellation)
    {
        _corpus = corpus;
        _links = links;
        int[] dropped = [.. Enumerable.Range(0, links.Length).Where(IsDropped)];
        var order = Sorting.Order(Array.ConvertAll(dropped, place => (long)links[place].Keeper), cancellation);
        _dropped = Array.ConvertAll(order, index => dropped[index]);
        GroupCount = _dropped.Where((_, index) => StartsGroup(index)).Count();
    }

    /// <summary>The number of records that are dropped.</summary>
    public int Count => _dropped.Length;

    /// <summary>How many of them match a reference.</summary>
    public int Matched => _dropped.Count(place => _links[place].Keeper < _corpus.References);

    public int GroupCount { get; }

    public bool HasSeveralSources => _corpus.Parts.Count > 1;

    /// <summary>Drops what matches a reference, and then the duplicates among the rest.</summary>
    public static CorpusDuplicates Find(Corpus corpus, Progress progress, CancellationToken cancellation)
    {
        var options = corpus.Options;
        var job = new JobContext(progress, cancellation)
        {
            MemoryBytes = Math.Max(MinJoinBytes, options.MemoryBytes * 3 / 4),
            ScratchDirectory = options.ScratchDirectory,
        };
        if (corpus.Sets.ComparesOwn)
        {
            return new(
                corpus,
                options.Linker.Run(new SetSource(corpus.Sets, corpus.Blocks, corpus.Keys), job).Links,
                cancellation
            );
        }

        var links = DuplicateFinder
            .Check(ReferenceRequest(options), options.Definition)
            .Run(new SetSource(corpus.Sets, corpus.Blocks, null), job);
        if (options.ComparesOwn)
        {
            options.Linker.RunOnUnmatched(new SetSource(corpus.Sets, corpus.Blocks, corpus.Keys), links, job);
        }

        return new(corpus, links.Links, cancellation);
    }

    /// <summary>The best score that any two records have, whatever the threshold.</summary>
    public (double? Score, int Compared, bool IsOfAll) FindBestScore(CancellationToken cancellation)
    {
        var options = _corpus.Options;
        var request = _corpus.Sets.ComparesOwn ? options.Request : ReferenceRequest(options);
        var job = new JobContext(new(), cancellation) { ScratchDirectory = options.ScratchDirectory };
        var (score, compared, isOfAll) = BestScore.Find(
            new SetSource(_corpus.Sets, _corpus.Blocks, null),
            DuplicateFinder.Check(request, options.Definition).Criteria,
            job
        );
        return (score, compared, isOfAll);
    }

    /// <summary>
    /// The ids of the dropped records that have their keepers' words and other symbols, and of those keepers.
    /// </summary>
    public IEnumerable<(string Id, string Keeper)> DifferingInSymbols()
    {
        using var reader = _corpus.Sets.OpenReader();
        foreach (var place in _dropped.Where(place => _corpus.SizeAt(place) == _corpus.SizeAt(_links[place].Keeper)))
        {
            var own = _corpus.NameAt(place);
            var keeper = _corpus.NameAt(_links[place].Keeper);
            if (
                own.Symbols != keeper.Symbols
                && reader.ReadFeatures(place).ToArray().SequenceEqual(reader.ReadFeatures(_links[place].Keeper))
            )
            {
                yield return (own.Id!, keeper.Id!);
            }
        }
    }

    public bool IsDropped(int place) => _links[place].Keeper != place;

    public IEnumerable<RecordPlace> DroppedFrom(CorpusPart part)
    {
        foreach (var place in part.Places.Where(IsDropped))
        {
            var name = _corpus.NameAt(place);
            yield return new(place - part.Start + 1, name.Line, name.LastLine);
        }
    }

    /// <summary>In the order of their keepers.</summary>
    public IEnumerable<RecordGroup> Groups()
    {
        List<RecordDuplicate> duplicates = [];
        foreach (var (index, place) in _dropped.Index())
        {
            var (id, record, source) = Describe(place);
            duplicates.Add(new(id, record, source, ScoreAt(place)));
            if (index + 1 == _dropped.Length || StartsGroup(index + 1))
            {
                var keeper = Describe(_links[place].Keeper);
                yield return new(keeper.Id, keeper.Record, keeper.Source, duplicates);
                duplicates = [];
            }
        }
    }

    /// <summary>One for each record that is no reference, in their order.</summary>
    public IEnumerable<RecordAssignment> Assignments()
    {
        foreach (var part in _corpus.Parts.Where(part => !part.Source.IsReference))
        {
            foreach (var place in part.Places)
            {
                var keeper = _links[place].Keeper;
                var position = keeper < _corpus.References ? _corpus.Records + keeper : keeper - _corpus.References;
                yield return new(
                    part.Source.Name,
                    place - part.Start + 1,
                    _corpus.NameAt(place).Id,
                    position + 1,
                    Kept: keeper == place,
                    keeper == place ? null : ScoreAt(place)
                );
            }
        }
    }

    /// <summary>A reference may be the shorter of the two, so containment counts in both directions.</summary>
    private static DuplicatesRequest ReferenceRequest(CorpusOptions options)
    {
        var measure = options.Request.Measure == Measure.Containment ? Measure.Overlap : options.Request.Measure;
        return options.Request with { Measure = measure, Linkage = Linkage.Direct, Keep = null };
    }

    private bool StartsGroup(int index) =>
        index == 0 || _links[_dropped[index - 1]].Keeper != _links[_dropped[index]].Keeper;

    private double ScoreAt(int place) => Scorer.Flip(_corpus.Options.Request.Measure, _links[place].Rank);

    private (string Id, int Record, string? Source) Describe(int place)
    {
        var part = _corpus.PartAt(place);
        return (_corpus.NameAt(place).Id!, place - part.Start + 1, HasSeveralSources ? part.Source.Name : null);
    }
}
