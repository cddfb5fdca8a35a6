using ParquetSharp;

namespace BinSketch.Formats.Parquet;

/// <summary>One use of a Parquet file by the native library, which reads it a page at a time.</summary>
internal sealed class ParquetSession : IDisposable
{
    private const int BufferBytes = 1 << 16;

    private readonly WatchedStream _stream;
    private readonly Stream? _owned;

    public ParquetSession(Stream file, bool ownsFile)
    {
        _stream = new(file);
        _owned = ownsFile ? file : null;
        Reader = Run(OpenReader);
    }

    public ParquetFileReader Reader { get; }

    public SchemaDescriptor Schema => Reader.FileMetaData.Schema;

    public static BinSketchException Damaged(string reason) =>
        BinSketchException.Invalid(
            $"The Parquet file is cut off, damaged or encrypted. Write it again, or send all of it. ({reason})"
        );

    /// <summary>Calls the library, and turns its errors into ones that name their cause.</summary>
    public T Run<T>(Func<T> call)
    {
        try
        {
            return call();
        }
        catch (ParquetException error)
        {
            _stream.ThrowIfFailed();
            throw Damaged(Excerpt.Of(error.Message, 240));
        }
        catch (Exception error) when (error.GetBaseException() is DllNotFoundException)
        {
            throw BinSketchException.Invalid(
                "The Parquet library does not load on this system. It needs Windows, macOS or Linux with glibc, "
                    + "on x64 or Arm64. Export the data as JSON Lines instead."
            );
        }
    }

    public void Dispose()
    {
        Reader.Dispose();
        _stream.Dispose();
        _owned?.Dispose();
    }

    private ParquetFileReader OpenReader()
    {
        using var properties = ReaderProperties.GetDefaultReaderProperties();

        // Without a buffer, each column of a row group is read into memory whole.
        properties.EnableBufferedStream();
        properties.BufferSize = BufferBytes;
        properties.EnablePageChecksumVerification();
        return new(_stream, properties, leaveOpen: true);
    }
}
