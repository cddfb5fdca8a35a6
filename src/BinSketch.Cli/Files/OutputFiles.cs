using System.IO.Compression;
using System.Text;
using System.Text.Json;
using BinSketch.Cli.Parsing;
using BinSketch.Wire.Answers;

namespace BinSketch.Cli.Files;

/// <summary>The files that a command writes. One that is not asked for has a null path.</summary>
internal static class OutputFiles
{
    private static readonly JsonSerializerOptions JsonOptions = AnswerJson.CreateOptions();

    /// <summary>A valid gzip file of no content, which GZipStream does not write by itself.</summary>
    private static readonly byte[] EmptyGzip = [0x1F, 0x8B, 8, 0, 0, 0, 0, 0, 0, 0xFF, 3, 0, 0, 0, 0, 0, 0, 0, 0, 0];

    /// <summary>Refuses an output that is the input or another output.</summary>
    public static void Check(string? input, params (string Option, string? Path)[] outputs)
    {
        var standardInput = OperatingSystem.IsWindows() ? null : "/dev/stdin";
        List<(string Name, string? Path)> taken = [("the input", input is "-" ? standardInput : input)];
        foreach (var (option, path) in outputs.Where(output => output.Path is not null))
        {
            if (path is null or "" or "-")
            {
                throw new UsageException($"{option} needs the name of a file; standard output takes the summary.");
            }

            if (taken.Find(other => other.Path is not null && FileIdentity.Same(other.Path, path)).Name is { } name)
            {
                throw new UsageException(
                    $"{option} '{path}' is the same file as {name}, and would overwrite it. Name another file."
                );
            }

            taken.Add((option, path));
        }
    }

    /// <summary>Throws unless the name ends in .csv or .json, perhaps followed by .gz.</summary>
    public static void CheckResultName(string option, string? path)
    {
        if (path is not null && !HasExtension(path, ".csv") && !HasExtension(path, ".json"))
        {
            throw new UsageException($"{option} writes CSV or JSON. Give it a name that ends in .csv or .json.");
        }
    }

    /// <summary>
    /// Opens the file before the work, so that a bad path costs none, and keeps it only if the work succeeds.
    /// It is gzipped if its name ends in .gz.
    /// </summary>
    public static async Task<T> WriteAsync<T>(string? path, Func<Stream?, Task<T>> work)
    {
        if (path is null)
        {
            return await work(null);
        }

        T result = default!;
        await AtomicFile.WriteAsync(path, async file =>
        {
            await using var gzip = IsGzip(path)
                ? new GZipStream(file, CompressionLevel.Optimal, leaveOpen: true)
                : null;
            var bytes = 0L;
            var counted = new MeteredStream(new BufferedStream(gzip ?? file, 1 << 16), count => bytes += count);
            result = await work(counted);
            if (bytes > 0)
            {
                await counted.FlushAsync();
            }
            else if (gzip is not null)
            {
                await file.WriteAsync(EmptyGzip);
            }
        });
        return result;
    }

    /// <summary>Writes one of the two forms of a result, as the file's name says.</summary>
    public static async Task WriteResultAsync<T>(
        Stream target,
        string path,
        T json,
        IEnumerable<string> csv,
        CancellationToken cancellation
    )
    {
        if (HasExtension(path, ".json"))
        {
            await JsonSerializer.SerializeAsync(target, json, JsonOptions, cancellation);
            target.WriteByte((byte)'\n');
            return;
        }

        foreach (var line in csv)
        {
            await target.WriteAsync(Encoding.UTF8.GetBytes(line), cancellation);
        }
    }

    private static bool IsGzip(string path) => path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase);

    private static bool HasExtension(string path, string extension) =>
        (IsGzip(path) ? path[..^3] : path).EndsWith(extension, StringComparison.OrdinalIgnoreCase);
}
