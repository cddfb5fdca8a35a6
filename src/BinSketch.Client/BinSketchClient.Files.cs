using BinSketch.Client.Http;
using BinSketch.Wire.Requests;

namespace BinSketch.Client;

public sealed partial class BinSketchClient
{
    /// <summary>Stores the documents of a file, plain or compressed. The collection must exist.</summary>
    /// <param name="source">Streamed from its position to its end, and left open.</param>
    /// <param name="options">How to read the file. What is not given is detected.</param>
    /// <param name="fileName">A hint for detecting the format.</param>
    /// <param name="cancellationToken">Cancels the call. An upload that is cut off stores nothing.</param>
    public Task<ImportResult> ImportAsync(
        Stream source,
        ImportOptions? options = null,
        string? fileName = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(source);
        var target = Route("imports")
            .With(ImportFields.FileName, fileName)
            .With(ImportFields.WriteUrl(options ?? new()));
        return _transport.PostAsync(target, new Upload(source), AnswerContext.Default.ImportResult, cancellationToken);
    }

    /// <summary>Says how <see cref="ImportAsync"/> would read a file, and stores nothing.</summary>
    /// <inheritdoc cref="ImportAsync" path="/param"/>
    public Task<FileInspection> InspectAsync(
        Stream source,
        ImportOptions? options = null,
        string? fileName = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(source);
        var reading = (options ?? new()) with { Preview = false, OnError = OnError.Fail, SkipSimilar = null };
        var target = Route("inspect").With(ImportFields.FileName, fileName).With(ImportFields.WriteUrl(reading));
        return _transport.PostAsync(
            target,
            new Upload(source),
            AnswerContext.Default.FileInspection,
            cancellationToken
        );
    }

    /// <summary>Writes the collection as a dump, which <see cref="ImportAsync"/> reads back.</summary>
    /// <param name="destination">Flushed and left open. If this throws, discard what was written.</param>
    /// <param name="cancellationToken">Cancels the call.</param>
    public Task ExportAsync(Stream destination, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(destination);
        return _transport.DownloadAsync(Route("exports"), destination, cancellationToken);
    }

    /// <summary>Writes a consistent copy of the service's whole database.</summary>
    /// <param name="destination">Flushed and left open. If this throws, discard what was written.</param>
    /// <param name="cancellationToken">Cancels the call.</param>
    public Task BackupAsync(Stream destination, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(destination);
        return _transport.DownloadAsync(new("backup"), destination, cancellationToken);
    }
}
