using ParquetSharp;
using ParquetSharp.Arrow;

namespace BinSketch.Formats.Parquet;

/// <summary>One use of a Parquet file by the native library, which reads it a page at a time.</summary>
internal sealed class ParquetSession : IDisposable
{
    private const int BufferBytes = 1 << 16;

    private readonly WatchedStream _stream;
    private readonly Stream _content;

    /// <param name="content">The file's bytes, which the session disposes.</param>
    public ParquetSession(Stream content)
    {
        _content = content;
        _stream = new(content);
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
            throw Explain(error);
        }
        catch (Exception error) when (error.GetBaseException() is DllNotFoundException)
        {
            throw BinSketchException.Invalid(
                "The Parquet library does not load on this system. It needs Windows, macOS or Linux with glibc, "
                    + "on x64 or Arm64. Export the data as JSON Lines instead."
            );
        }
    }

    /// <summary>Throws the stream's own failure if that is the cause.</summary>
    public BinSketchException Explain(ParquetException error)
    {
        _stream.ThrowIfFailed();
        return Damaged(Excerpt.Of(error.Message, 240));
    }

    public ParquetFooter ReadFooter() => ParquetFooter.Read(_stream);

    /// <summary>Reads the file as pyarrow does, with the types of its Arrow schema.</summary>
    public FileReader OpenAsArrow()
    {
        using var properties = Properties();
        using var arrowProperties = ArrowReaderProperties.GetDefault();
        arrowProperties.PreBuffer = false;
        arrowProperties.UseThreads = false;
        return new(_stream, properties, arrowProperties, leaveOpen: true);
    }

    public void Dispose()
    {
        Reader.Dispose();
        _stream.Dispose();
        _content.Dispose();
    }

    private static ReaderProperties Properties()
    {
        var properties = ReaderProperties.GetDefaultReaderProperties();

        // Without a buffer, each column of a row group is read into memory whole.
        properties.EnableBufferedStream();
        properties.BufferSize = BufferBytes;
        properties.EnablePageChecksumVerification();
        return properties;
    }

    private ParquetFileReader OpenReader()
    {
        using var properties = Properties();
        return new(_stream, properties, leaveOpen: true);
    }
}
