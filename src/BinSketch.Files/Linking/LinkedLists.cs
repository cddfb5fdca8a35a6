using BinSketch.Analysis.Sets;
using BinSketch.Files.Corpora;
using BinSketch.Files.Lists;
using BinSketch.Matching.Model;
using BinSketch.Wire.Results;

namespace BinSketch.Files.Linking;

/// <summary>The likely links between two lists. Ids are read from the corpus as the links are enumerated.</summary>
internal sealed class LinkedLists
{
    private readonly Corpus _corpus;

    /// <summary>Runs the record matcher.</summary>
    public LinkedLists(Corpus corpus, ListMatches matches, bool isLookup, JobContext job)
    {
        _corpus = corpus;
        Matches = matches;
        Rows = matches.Link(isLookup, job);
    }

    public ListMatches Matches { get; }

    /// <summary>By their left and then their right rows.</summary>
    public IReadOnlyList<RowLink> Rows { get; }

    public int Count => Rows.Count;

    public int Sure => Rows.Count(link => link.IsSure);

    public int LeftRecords => _corpus.Records;

    public int RightRecords => _corpus.References;

    /// <summary>The number of left records that have a partner.</summary>
    public int LeftLinked => Rows.DistinctBy(link => link.Pair.Row).Count();

    public int RightLinked => Rows.DistinctBy(link => link.Pair.OtherRow).Count();

    public IEnumerable<RecordLink> Links =>
        Rows.Select(link => new RecordLink(
            link.Pair.Row + 1,
            IdAt(PositionsOf(link).First),
            link.Pair.OtherRow + 1,
            IdAt(PositionsOf(link).Second),
            link.Score,
            link.IsSure,
            Matches.ReasonOf(PositionsOf(link))
        ));

    public IEnumerable<ReviewedPair> Reviewed => Rows.Select(link => new ReviewedPair(PositionsOf(link), link.IsSure));

    public PositionPair PositionsOf(RowLink link) => new(link.Pair.Row, _corpus.Records + link.Pair.OtherRow);

    /// <summary>The compared cells of a link's two records, each as one line.</summary>
    public (string Left, string Right) TextsOf(RecordLink link)
    {
        var fields = Matches.Columns.Compared;
        return (
            TextOf(Matches.Inputs.Left, link.Record, fields.SelectMany(field => field.Columns)),
            TextOf(Matches.Inputs.Right, link.OtherRecord, fields.SelectMany(field => field.OtherColumns!))
        );
    }

    private static string TextOf(InputList list, int record, IEnumerable<string> names)
    {
        var columns = names.Distinct().Select(name => list.Compared.Columns.First(column => column.Name == name));
        return Excerpt.Of(
            string.Join(", ", columns.Select(column => column[record - 1]).Where(cell => cell != "")),
            80
        );
    }

    private string IdAt(int position) => _corpus.NameAt(_corpus.OrdinalAt(position)).Id!;
}
