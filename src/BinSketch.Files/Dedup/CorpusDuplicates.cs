using BinSketch.Analysis;
using BinSketch.Analysis.Grouping;
using BinSketch.Analysis.Quoting;
using BinSketch.Analysis.Sets;
using BinSketch.Files.Corpora;
using BinSketch.Files.Cutting;
using BinSketch.Files.Lists;
using BinSketch.Formats.Readers;
using BinSketch.Formats.Rewriting;
using BinSketch.Wire.Results;

namespace BinSketch.Files.Dedup;

/// <summary>The keeper of every record of a corpus. Results are read from the corpus as they are enumerated.</summary>
internal sealed record CorpusDuplicates(Corpus Corpus, DuplicateRules Rules, DuplicateLinks Links)
{
    /// <summary>The number of records that are dropped.</summary>
    public int Count { get; } = Links.Dropped.Count();

    /// <summary>What the record matcher found; null if it was not used.</summary>
    public ListMatches? Matches { get; init; }

    /// <summary>Which records quote which references; null if that was not asked.</summary>
    public Quotations? Quotations { get; init; }

    /// <summary>The paragraphs that are cut; null if whole records were compared.</summary>
    public ParagraphCuts? Cuts { get; init; }

    /// <summary>The keepers if only sure matches were accepted.</summary>
    public DuplicateLinks SureLinks { get; init; } = Links;

    /// <summary>The keepers if all likely matches were accepted.</summary>
    public DuplicateLinks LikelyLinks { get; init; } = Links;

    /// <summary>How many more records would then be dropped.</summary>
    public int Likely => LikelyLinks.Dropped.Count() - Count;

    /// <summary>How many of the dropped records match a reference.</summary>
    public int Matched => Links.Dropped.Count(ordinal => Links.KeeperOf(ordinal) < Corpus.References);

    public int GroupCount => Links.Dropped.Select(Links.KeeperOf).Distinct().Count();

    public bool HasSeveralSources => Corpus.Parts.Count > 1;

    /// <summary>Drops what matches a reference, and then the duplicates among the rest.</summary>
    public static CorpusDuplicates Find(Corpus corpus, DuplicateRules rules, JobContext job)
    {
        if (rules.By.Count > 0)
        {
            return new(corpus, rules, EqualKeys.Link(corpus, rules, job));
        }

        if (rules.Ngram is { } length)
        {
            var quotations = QuotedReferences.Find(corpus, length, job);
            return new(corpus, rules, quotations.ToLinks()) { Quotations = quotations };
        }

        if (rules.Paragraphs is { } match)
        {
            var cuts =
                match == ParagraphMatch.Equal
                    ? ParagraphCuts.OfEqual(corpus, rules.ComparesOwn, job)
                    : ParagraphCuts.OfSimilar(corpus, rules.ComparesOwn, rules.Request.Measure, Link, job);
            return new(corpus, rules, cuts.Links) { Cuts = cuts };
        }

        if (rules.CommonShare is { } share)
        {
            corpus.LeaveOutCommon(share, job);
        }

        return new(corpus, rules, Link(corpus.SetSource));

        DuplicateLinks Link(SetSource source) => rules.Link(source, corpus.Definition, job);
    }

    /// <summary>The best score that any two records have, whatever the threshold.</summary>
    public BestScore FindBestScore(JobContext job)
    {
        var linker = Corpus.Sets.ComparesOwn ? Rules.ForOwn(Corpus.Definition) : Rules.ForReferences(Corpus.Definition);
        return BestScore.Find(Corpus.SetSource, linker.Criteria, job);
    }

    /// <summary>
    /// The ids of the dropped records that have their keepers' words and other symbols, and of those keepers.
    /// </summary>
    public IEnumerable<(string Id, string Keeper)> DifferingInSymbols(CancellationToken cancellation)
    {
        using var reader = Corpus.Sets.OpenReader();
        foreach (var (keeper, duplicates) in Links.Groups(cancellation))
        {
            foreach (var ordinal in duplicates.Where(ordinal => Corpus.SizeAt(ordinal) == Corpus.SizeAt(keeper)))
            {
                var own = Corpus.NameAt(ordinal);
                var kept = Corpus.NameAt(keeper);
                if (
                    own.Symbols != kept.Symbols
                    && reader.ReadFeatures(ordinal).ToArray().SequenceEqual(reader.ReadFeatures(keeper))
                )
                {
                    yield return (own.Id!, kept.Id!);
                }
            }
        }
    }

    public int KeptOf(CorpusPart part) => part.Ordinals.Count(ordinal => !Links.IsDropped(ordinal));

    public IEnumerable<RecordPlace> DroppedFrom(CorpusPart part) => PlacesIn(part, Links.IsDropped);

    /// <summary>The new texts of a source's records; null if no paragraphs were compared.</summary>
    public TextEdits? EditsOf(CorpusPart part) =>
        Cuts is { } cuts
            ? new TextEdits(PlacesIn(part, cuts.IsShortened), (place, text) =>
                cuts.Shorten(part.Start + place.Number - 1, text)
            )
            : null;

    /// <summary>In the order of their keepers.</summary>
    public IEnumerable<RecordGroup> Groups(CancellationToken cancellation)
    {
        foreach (var (ordinal, duplicates) in Links.Groups(cancellation))
        {
            var keeper = Describe(ordinal);
            yield return new(keeper.Id, keeper.Record, keeper.Source, duplicates.ConvertAll(Describe));
        }
    }

    /// <summary>One for each record that is no reference, in their order.</summary>
    public IEnumerable<RecordAssignment> Assignments()
    {
        foreach (var part in Corpus.Parts.Where(part => !part.Source.IsReference))
        {
            foreach (var ordinal in part.Ordinals)
            {
                var keeper = Links.KeeperOf(ordinal);
                yield return new(
                    part.Source.Name,
                    ordinal - part.Start + 1,
                    Corpus.NameAt(ordinal).Id,
                    Corpus.PositionOf(keeper) + 1,
                    Kept: keeper == ordinal,
                    keeper == ordinal ? null : Links.ScoreOf(ordinal)
                )
                {
                    LikelyGroup = Corpus.PositionOf(LikelyLinks.KeeperOf(ordinal)) + 1,
                };
            }
        }
    }

    private IEnumerable<RecordPlace> PlacesIn(CorpusPart part, Func<int, bool> isChosen)
    {
        foreach (var ordinal in part.Ordinals.Where(isChosen))
        {
            var name = Corpus.NameAt(ordinal);
            yield return new(ordinal - part.Start + 1, name.Line, name.LastLine);
        }
    }

    private RecordDuplicate Describe(int ordinal)
    {
        var part = Corpus.PartAt(ordinal);
        var source = HasSeveralSources ? part.Source.Name : null;
        return new(Corpus.NameAt(ordinal).Id!, ordinal - part.Start + 1, source, Links.ScoreOf(ordinal))
        {
            Reason = Links.IsDropped(ordinal)
                ? Matches?.ReasonOf(new(Corpus.PositionOf(ordinal), Corpus.PositionOf(Links.KeeperOf(ordinal))))
                : null,
        };
    }
}
