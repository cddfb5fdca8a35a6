using System.Buffers;
using System.Globalization;

namespace BinSketch.Wire.Results;

/// <summary>Results as RFC 4180 tables, in which a spreadsheet finds no formula.</summary>
internal static class ResultCsv
{
    private static readonly SearchValues<char> FormulaStarts = SearchValues.Create("=+-@＝＋－＠");
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create("\",; \t\r\n");

    public static IEnumerable<string> Lines(IEnumerable<DuplicateGroup> groups) =>
        groups
            .SelectMany(
                group => group.Duplicates,
                (group, duplicate) => Line(Cell(group.Keep), Cell(duplicate.Id), duplicate.Score)
            )
            .Prepend("keep,id,score\r\n");

    public static IEnumerable<string> Lines(IEnumerable<RecordGroup> groups) =>
        groups
            .SelectMany(
                group => group.Duplicates,
                (group, duplicate) =>
                    string.Create(
                        CultureInfo.InvariantCulture,
                        $"{Cell(group.Keep)},{Cell(duplicate.Id)},{duplicate.Score},{group.Record},{duplicate.Record}\r\n"
                    )
            )
            .Prepend("keep,id,score,keepRecord,record\r\n");

    public static IEnumerable<string> Lines(IEnumerable<SimilarPair> pairs) =>
        pairs.Select(pair => Line(Cell(pair.QueryId), Cell(pair.Id), pair.Score)).Prepend("queryId,id,score\r\n");

    public static IEnumerable<string> Lines(IEnumerable<DocumentCluster> clusters) =>
        clusters
            .SelectMany(
                (cluster, index) =>
                    cluster.Members.Select(id => Line(Cell(cluster.Representative), Cell(id), index + 1))
            )
            .Prepend("representative,id,cluster\r\n");

    private static string Line(string first, string second, double number) =>
        string.Create(CultureInfo.InvariantCulture, $"{first},{second},{number}\r\n");

    /// <summary>
    /// An apostrophe makes a formula text. Where semicolons separate cells, one can start in the middle of ours.
    /// </summary>
    private static string Cell(string id)
    {
        var text = id.Contains(';') ? string.Join(';', id.Split(';').Select(Defuse)) : Defuse(id);
        return text.ContainsAny(NeedQuotes) ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }

    private static string Defuse(string text) =>
        text.AsSpan().TrimStart().TrimStart('"') is [var first, .. var rest]
        && FormulaStarts.Contains(first)
        && (first != '-' || rest.ContainsAnyExceptInRange('0', '9'))
            ? $"'{text}"
            : text;
}
