using BinSketch.Experiments.Measuring;

namespace BinSketch.Experiments.Reporting;

/// <summary>Rows as CSV.</summary>
internal static class ResultFile
{
    private const string Header = "dataset,experiment,measure,algorithm,length,bytes,threshold,metric,value";

    public static void Write(string path, string dataset, IEnumerable<Row> rows) =>
        File.WriteAllLines(path, rows.Select(row => Line(dataset, row)).Prepend(Header));

    private static string Line(string dataset, Row row) =>
        $"{Cell(dataset)},{row.Experiment},{row.MeasureName},{row.Algorithm},"
        + $"{row.Length},{row.Bytes},{row.Threshold},{row.Metric},{row.Value:G9}";

    /// <summary>
    /// A file's name is the user's text: it must neither break the row nor become a formula in a spreadsheet.
    /// </summary>
    private static string Cell(string name)
    {
        var text = name is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] ? $"'{name}" : name;
        return text.AsSpan().ContainsAny(",\"\r\n")
            ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : text;
    }
}
