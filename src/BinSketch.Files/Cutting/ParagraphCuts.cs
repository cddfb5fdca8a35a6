using System.Collections;
using BinSketch.Analysis.Grouping;
using BinSketch.Analysis.Sets;
using BinSketch.Features;
using BinSketch.Files.Corpora;

namespace BinSketch.Files.Cutting;

/// <summary>
/// Which paragraphs of a corpus are cut, and which records are dropped because nothing of them is left.
/// </summary>
internal sealed class ParagraphCuts
{
    private readonly Corpus _corpus;
    private readonly CorpusParagraphs _paragraphs;
    private readonly BitArray _isCut;

    /// <summary>For each record whose first paragraph is a copy, the link to the record that keeps it.</summary>
    private readonly Link[] _origins;

    private ParagraphCuts(Corpus corpus, Measure measure, JobContext job)
    {
        _corpus = corpus;
        _paragraphs = new CorpusParagraphs(corpus, job);
        _isCut = new BitArray(_paragraphs.Count);
        _origins = new Link[corpus.Sets.Count];
        Links = DuplicateLinks.None(corpus.Sets.Count, measure);
    }

    /// <summary>A dropped record's keeper and score are those of its first paragraph that is compared.</summary>
    public DuplicateLinks Links { get; }

    /// <summary>The number of paragraphs that were compared, without those of the references.</summary>
    public int Compared => _paragraphs.Count - _paragraphs.References;

    /// <summary>The paragraphs that are cut, with those of the dropped records.</summary>
    public IEnumerable<int> Cut => Enumerable.Range(0, _isCut.Length).Where(_isCut.Get);

    /// <summary>The records that stay and lose a paragraph.</summary>
    public IEnumerable<int> Shortened => Enumerable.Range(0, _origins.Length).Where(IsShortened);

    /// <summary>
    /// The records that have copied paragraphs and stay whole, because their files cannot be changed.
    /// </summary>
    public List<int> Unchangeable { get; } = [];

    /// <summary>Cuts the paragraphs that equal earlier ones.</summary>
    public static ParagraphCuts OfEqual(Corpus corpus, bool comparesOwn, JobContext job)
    {
        var cuts = new ParagraphCuts(corpus, Measure.Jaccard, job);
        foreach (var (copy, first) in cuts._paragraphs.EqualParagraphs(comparesOwn, job))
        {
            cuts.Add(copy, new Link(first, Rank: 1));
        }

        cuts.Finish(comparesOwn, job);
        return cuts;
    }

    /// <summary>Cuts the paragraphs that a search for duplicates among their sets drops.</summary>
    public static ParagraphCuts OfSimilar(
        Corpus corpus,
        bool comparesOwn,
        Measure measure,
        Func<SetSource, DuplicateLinks> link,
        JobContext job
    )
    {
        var cuts = new ParagraphCuts(corpus, measure, job);
        var found = link(cuts._paragraphs.ToSets(job));
        foreach (var copy in found.Dropped)
        {
            cuts.Add(copy, found.Links[copy]);
        }

        cuts.Finish(comparesOwn, job);
        return cuts;
    }

    public bool IsShortened(int record) => !Links.IsDropped(record) && _paragraphs.Of(record).Any(_isCut.Get);

    /// <summary>What is left of a record's text.</summary>
    public string Shorten(int record, string text) =>
        Paragraphs.Cut(text, [.. _paragraphs.Of(record).Select(_isCut.Get)]);

    /// <summary>Where the paragraphs that are cut lie in a record's text.</summary>
    public IEnumerable<Range> CutIn(int record, string text) =>
        Paragraphs
            .Of(text)
            .Where(range => Paragraphs.IsCompared(text.AsSpan(range)))
            .Zip(_paragraphs.Of(record))
            .Where(paragraph => _isCut[paragraph.Second])
            .Select(paragraph => paragraph.First);

    private void Add(int paragraph, Link link)
    {
        _isCut[paragraph] = true;
        var record = _paragraphs.RecordOf(paragraph);
        if (paragraph == _paragraphs.FirstOf(record))
        {
            _origins[record] = link with { Keeper = _paragraphs.RecordOf(link.Keeper) };
        }
    }

    private void Finish(bool comparesOwn, JobContext job)
    {
        SpareUnchangeable(job.Cancellation);
        var withoutRest = Enumerable.Range(0, _origins.Length).Where(record => !_paragraphs.HasUncompared(record));

        // Of a copy of a whole text, only the headings would be left.
        foreach (var record in withoutRest.Concat(_paragraphs.EqualRecords(comparesOwn, job)))
        {
            var own = _paragraphs.Of(record);
            if (own.Any() && own.All(_isCut.Get))
            {
                Links.Links[record] = _origins[record];
            }
        }
    }

    private void SpareUnchangeable(CancellationToken cancellation)
    {
        foreach (var record in Shortened)
        {
            var part = _corpus.PartAt(record);
            if (
                part.Source is TextsSource texts
                && !new TextFileEditor(texts, cancellation).CanEdit(texts.Texts[record - part.Start])
            )
            {
                Unchangeable.Add(record);
                foreach (var paragraph in _paragraphs.Of(record))
                {
                    _isCut[paragraph] = false;
                }
            }
        }
    }
}
