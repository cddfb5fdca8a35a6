using System.Security.Cryptography;
using System.Text;
using BinSketch.Files.Corpora;

namespace BinSketch.Files.Reports;

/// <summary>
/// The frame of every report: its head, figures, notes, totals and settings. The page has no script, and its policy
/// lets it load nothing.
/// </summary>
internal sealed class ReportPage(Report report, CorpusRun run, ReportFile file)
{
    private static readonly string Style = ReadStyle();

    public Html Render()
    {
        var hash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(Style)));
        var style = Html.Empty;
        style.AppendLiteral(Style);
        var name = Excerpt.Of(report.Subject ?? run.Plan.Name, 200);
        return $"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy"
              content="default-src 'none'; style-src 'sha256-{hash}'; base-uri 'none'; form-action 'none'">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{report.Title}: {name}</title>
            <style>{style}</style>
            </head>
            <body>
            <header>
            <h1>{report.Title}</h1>
            <p class="quiet"><bdi>{name}</bdi> · <a href="#settings">Sources and settings</a></p>
            <dl class="figures">{Html.Each(report.Figures, FactOf)}</dl>
            </header>
            <main>
            {Unread()}{Notes()}{ListOf("left-out", "Left out of this report", report.LeftOut, report.LeftOut.Count)}
            {report.Findings}
            <section id="settings">
            <h2>Sources and settings</h2>
            {Html.Each(report.Totals.Where(totals => totals.Rows is not []), TableOf)}
            <dl class="settings">{Html.Each(report.Settings.Concat(file.Given), FactOf)}</dl>
            </section>
            </main>
            <footer class="quiet">Made by BinSketch. This file holds text from the sources.</footer>
            </body>
            </html>

            """;
    }

    private static string ReadStyle()
    {
        using var reader = new StreamReader(typeof(ReportPage).Assembly.GetManifestResourceStream("report.css")!);

        // A browser hashes the style after it has made all line ends alike.
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }

    private static Html FactOf(Fact fact) =>
        $"<div><dt>{fact.Name}</dt><dd><bdi>{Excerpt.Of(fact.Value, ReportLimits.CellCharacters)}</bdi></dd></div>\n";

    private static Html TableOf(Totals totals)
    {
        var headings = Html.Each(totals.Headings.Skip(1), heading => $"""<th class="number">{heading}</th>""");
        var rows = Html.Each(totals.Rows.Take(ReportLimits.Rows), row =>
            $"<tr><th><bdi>{row.Name}</bdi></th>{Html.Each(row.Counts, CountOf)}</tr>\n"
        );
        return $"""
            <div class="wide"><table class="totals">
            <thead><tr><th>{totals.Headings[0]}</th>{headings}</tr></thead>
            <tbody>{rows}</tbody>
            </table></div>
            {More(totals.Rows.Count - ReportLimits.Rows)}
            """;

        static Html CountOf(long count) => $"""<td class="number">{count:N0}</td>""";
    }

    private static Html ListOf(string id, string heading, IEnumerable<string> sentences, long total)
    {
        var shown = sentences.Take(ReportLimits.Rows).ToList();
        var items = Html.Each(shown, sentence => $"<li>{sentence}</li>\n");
        var more = More(total - shown.Count);
        return Html.If(
            total > 0,
            $"""<section id="{id}" class="aside"><h2>{heading}</h2><ul>{items}</ul>{more}</section>"""
        );
    }

    private static Html More(long count) =>
        Html.If(count > 0, $"""<p class="quiet">{count:N0} more are not listed.</p>""");

    private Html Unread()
    {
        var bad = run.Sources.SelectMany(source => source.Bad.First, Describe);
        var total = run.Sources.Sum(source => source.Bad.Count) + report.Empty.Count;
        return ListOf("not-compared", $"Not compared: {total:N0}", bad.Concat(report.Empty.Sentences), total);

        string Describe(CorpusSource source, ImportError error) =>
            $"{source.Name}{(error.Line > 0 ? $", line {error.Line}" : "")}: {error.Worded(file.Word).Message}";
    }

    /// <summary>Shards that share a note get it once.</summary>
    private Html Notes()
    {
        var ofSources = run
            .Sources.SelectMany(source => source.Notes, (source, note) => (source.Name, file.Word(note).Message))
            .GroupBy(note => note.Message, note => note.Name)
            .Select(names =>
                $"{names.First()}{(names.Count() > 1 ? $" and {names.Count() - 1:N0} more" : "")}: {names.Key}"
            );
        List<string> notes = [.. run.Notes.Select(note => file.Word(note).Message), .. ofSources];
        return ListOf("notes", "Notes", notes, notes.Count);
    }
}
