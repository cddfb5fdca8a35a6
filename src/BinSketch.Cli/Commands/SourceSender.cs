using BinSketch.Cli.Output;
using BinSketch.Client;
using BinSketch.Files.Sources;
using BinSketch.Files.Uploads;
using BinSketch.Scratch;

namespace BinSketch.Cli.Commands;

/// <summary>Sends one source to the service as one import.</summary>
internal sealed class SourceSender(BinSketchClient client, Terminal terminal, ImportOptions options, bool qualifiesIds)
{
    /// <summary>For the JSON Lines that the tool makes of a source.</summary>
    private ImportOptions ForLines =>
        new()
        {
            Format = FileFormat.Jsonl,
            Preview = options.Preview,
            SkipSimilar = options.SkipSimilar,
        };

    public async Task<ImportResult> SendAsync(ListedSource source, ProgressBar progress, CancellationToken cancellation)
    {
        var prefix = options.IdPrefix + (qualifiesIds ? source.Qualifier : "");
        if (source.Texts is not null)
        {
            return await SendTextsAsync(source, prefix, progress, cancellation);
        }

        await using var content = source.IsStandardInput ? terminal.PipedInput! : File.OpenRead(source.Path);
        var fileName = source.IsStandardInput ? null : Path.GetFileName(source.Path);
        return qualifiesIds
            ? await SendQualifiedAsync(content, fileName, prefix, progress, cancellation)
            : await UploadAsync(content, fileName, options, progress, cancellation);
    }

    private async Task<ImportResult> SendTextsAsync(
        ListedSource source,
        string prefix,
        ProgressBar progress,
        CancellationToken cancellation
    )
    {
        var folder = new TextFolder(source.Path, options with { IdPrefix = prefix });
        await using var lines = ScratchFile.Create(Path.GetTempPath());
        var files = source.Texts!.Files;
        progress.Begin($"Reading {files.Count:N0} files", files.Sum(file => file.Bytes));
        folder.WriteTo(lines, files, progress.Advance, cancellation);
        lines.Position = 0;
        var result = await UploadAsync(lines, null, ForLines, progress, cancellation);
        return result with
        {
            IdPrefix = prefix,
            Skipped = result.Skipped + folder.Skipped.Count,
            Errors = folder.Skipped,
            Notices = [.. source.Texts.Notes, .. folder.Notes],
        };
    }

    private async Task<ImportResult> SendQualifiedAsync(
        Stream content,
        string? fileName,
        string prefix,
        ProgressBar progress,
        CancellationToken cancellation
    )
    {
        progress.Begin($"Reading {fileName}");
        await using var copy = content.CanSeek ? null : ScratchFile.Create(Path.GetTempPath());
        if (copy is not null)
        {
            await content.CopyToAsync(copy, cancellation).WaitAsync(cancellation);
        }

        var file = new QualifiedFile(copy ?? content, fileName, prefix, options, cancellation);
        await using var lines = ScratchFile.Create(Path.GetTempPath());
        file.WriteTo(lines, cancellation);
        lines.Position = 0;
        var result = await UploadAsync(
            lines,
            fileName,
            ForLines with
            {
                OnError = options.OnError,
            },
            progress,
            cancellation
        );
        return result with
        {
            Format = file.Format,
            Columns = file.Columns,
            IdPrefix = prefix,
            Skipped = result.Skipped + file.Bad.Count,
            Errors = [.. file.Bad.First.Concat(result.Errors).OrderBy(error => error.Line)],
            Notices = [.. file.Notes, .. result.Notices],
        };
    }

    private async Task<ImportResult> UploadAsync(
        Stream content,
        string? fileName,
        ImportOptions reading,
        ProgressBar progress,
        CancellationToken cancellation
    )
    {
        progress.Begin($"Sending {fileName}", content.CanSeek ? content.Length : null);
        var metered = new MeteredStream(content, count =>
        {
            progress.Advance(count);
            if (count == 0)
            {
                progress.Begin($"Storing {fileName}");
            }
        });
        var result = await client.ImportAsync(metered, reading, fileName, cancellation);

        // A service of an earlier version sends only the sentences.
        var sentences = result.Notes.Select(note => Notice.Of(NoticeCode.Note, note));
        return result.Notices is [] ? result with { Notices = [.. sentences] } : result;
    }
}
