using System.CommandLine;
using System.Text.Json;
using BinSketch.Cli.Files;
using BinSketch.Cli.Output;
using BinSketch.Cli.Parsing;
using BinSketch.Wire.Results;

namespace BinSketch.Cli.Commands;

/// <summary>Finds the duplicates in a file, in this process, and writes the file again without them.</summary>
internal sealed class DedupCommand : ToolCommand
{
    private readonly Argument<string> _path = new("file")
    {
        Description = "A file in any format that 'import' reads, but a dump; - is standard input.",
    };
    private readonly Option<double?> _threshold = new("--threshold", "-t")
    {
        HelpName = "score",
        Description = "Required. The lowest score of a duplicate; for hamming, its greatest distance.",
    };
    private readonly Option<string> _output = new("--output", "-o")
    {
        HelpName = "path",
        Description = "Where to write the kept records; gzipped if it ends in .gz. Without it, only report.",
    };
    private readonly Option<string> _groups = OptionFactory.Value<string>(
        "--groups",
        "path",
        "Where to write the groups of duplicates: a .csv or .json file."
    );
    private readonly MeasureFlags _measure = new("How records are compared; jaccard by default.");
    private readonly Option<Linkage?> _linkage = OptionFactory.Choice<Linkage>(
        "--linkage",
        "Whether a duplicate must match its keeper (the default), or any chain will do."
    );
    private readonly TextFlags _text = new();
    private readonly ImportFlags _flags = OptionFactory.NewImportFlags();

    public DedupCommand(Terminal terminal)
        : base(
            "dedup",
            "Find the near-duplicates in a file, and write it again without them. Needs no service.",
            terminal
        )
    {
        Add(_path);
        Array.ForEach<Option>(
            [_threshold, _output, _groups, .. _measure.All, _linkage, .. _text.All, .. _flags.All],
            Add
        );
    }

    protected override async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var outputPath = parsed.GetValue(_output);
        var groupsPath = parsed.GetValue(_groups);
        var (measure, alpha, beta) = _measure.Read(parsed);
        var request = new DuplicatesRequest
        {
            Threshold = parsed.GetValue(_threshold)
                ?? throw new UsageException(
                    "Say how alike duplicates are, as in --threshold 0.9. With 1, only equal sets are."
                ),
            Measure = measure,
            Alpha = alpha,
            Beta = beta,
            Linkage = parsed.GetValue(_linkage) ?? Linkage.Direct,
        };
        using var local = new LocalFile(parsed.GetRequiredValue(_path), parsed, _flags, _text, collection =>
            collection.Check(request)
        );
        OutputFiles.Check(local.Source, (_output.Name, outputPath), (_groups.Name, groupsPath));
        OutputFiles.CheckResultName(_groups.Name, groupsPath);

        var (format, groups) = await local.RunAsync(
            Terminal,
            (input, progress) =>
                OutputFiles.WriteAsync(groupsPath, async groupsFile =>
                    await OutputFiles.WriteAsync(outputPath, output => DedupAsync(input, progress, output, groupsFile))
                ),
            cancellation
        );
        Report(parsed, local, format, groups);

        async Task<(FileFormat, List<RecordGroup>)> DedupAsync(
            InputFile input,
            ProgressBar progress,
            Stream? output,
            Stream? groupsFile
        )
        {
            var file = await local.DetectAsync(input, progress, cancellation);
            var rewriter = output is null ? null : file.OpenRewriter(cancellation);
            await local.LoadAsync(file, progress, cancellation);
            var found = await progress.FollowAsync("Comparing", steps =>
                local.Collection.FindDuplicates(request, steps, cancellation)
            );

            progress.Begin("Writing");
            var dropped = found.SelectMany(
                group => group.Duplicates,
                (_, duplicate) => local.Collection.PlaceOf(duplicate.Record)
            );
            rewriter?.Write(output!, dropped, cancellation);
            if (groupsFile is not null)
            {
                // A full disk must show before the other file is put in place.
                await OutputFiles.WriteResultAsync(
                    groupsFile,
                    groupsPath!,
                    new { Groups = found },
                    ResultCsv.Lines(found),
                    cancellation
                );
                await groupsFile.FlushAsync(cancellation);
            }

            input.RequireUnchanged();
            return (file.Format, found);
        }
    }

    private void Report(ParseResult parsed, LocalFile local, FileFormat fileFormat, List<RecordGroup> groups)
    {
        var format = JsonNamingPolicy.CamelCase.ConvertName(fileFormat.ToString());
        var records = local.Collection.Records;
        var empty = local.Collection.Empty;
        var bad = local.Bad.Count;
        var duplicates = groups.Sum(group => group.Duplicates.Count);
        var kept = records - duplicates;
        if (WantsJson(parsed))
        {
            Terminal.WriteJson(
                new
                {
                    local.Source,
                    format,
                    records,
                    kept,
                    duplicates,
                    Groups = groups.Count,
                    empty,
                    bad,
                    Errors = local.Bad.First,
                    local.Notes,
                }
            );
            return;
        }

        var uncompared = empty + bad == 0 ? "" : $" Kept without comparing: {empty:N0} empty, {bad:N0} bad.";
        var outcome = parsed.GetValue(_output) is { } path
            ? $"Wrote the kept records to {path}."
            : "Add --output to write the kept records.";
        Terminal.WriteOutcome(
            $"{local.Name} ({format}): {kept:N0} of {Count(records, "record")} kept; "
                + $"{Count(duplicates, "duplicate")} in {Count(groups.Count, "group")}.{uncompared} {outcome}",
            local.Source,
            format,
            records,
            kept,
            duplicates,
            groups.Count,
            empty,
            bad
        );

        static string Count(int number, string noun) => $"{number:N0} {noun}{(number == 1 ? "" : "s")}";
    }
}
