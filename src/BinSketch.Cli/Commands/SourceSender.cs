using BinSketch.Cli.Output;
using BinSketch.Client;
using BinSketch.Files.Sources;
using BinSketch.Files.Uploads;

namespace BinSketch.Cli.Commands;

/// <summary>Sends one source to the service as one import.</summary>
internal sealed class SourceSender(BinSketchClient client, Terminal terminal, ImportOptions options, bool qualifiesIds)
{
    public async Task<ImportResult> SendAsync(ListedSource source, ProgressBar progress, CancellationToken cancellation)
    {
        var fileName = source.IsStandardInput || source.Texts is not null ? null : Path.GetFileName(source.Path);

        // The service sees only the file, and not the folders that name its partition.
        if (source is { Texts: null, Partitions: [] } && !qualifiesIds)
        {
            await using var content = source.IsStandardInput ? terminal.PipedInput! : File.OpenRead(source.Path);
            return await UploadAsync(content, fileName, options, progress, cancellation);
        }

        var ownPrefix = source.Texts is null ? null : options.IdPrefix;
        var prefix = qualifiesIds ? options.IdPrefix + source.Qualifier : ownPrefix;
        using var converted = new SourceLines(prefix ?? "", options);
        if (source.Texts is { } texts)
        {
            progress.Begin($"Reading {texts.Files.Count():N0} files", texts.Bytes);
            converted.WriteTexts(source, progress.Advance, cancellation);
        }
        else
        {
            progress.Begin($"Reading {fileName}");
            await using var input = await InputFile.OpenAsync(
                source.Path,
                terminal.PipedInput,
                Path.GetTempPath(),
                cancellation
            );
            converted.WriteRecords(input, fileName, source.Shard, cancellation);
        }

        var forLines = new ImportOptions
        {
            Format = FileFormat.Jsonl,
            Preview = options.Preview,
            SkipSimilar = options.SkipSimilar,
            OnError = options.OnError,
        };
        return converted.Complete(await UploadAsync(converted.Lines, fileName, forLines, progress, cancellation));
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
