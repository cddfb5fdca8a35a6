using System.Text;

namespace BinSketch.Formats.Documents.Pdf;

/// <summary>
/// The process in which PDFs are parsed, so that one which overflows the stack, fills the memory or never ends costs
/// only itself. Its first byte says that it has started. A request is a file's length and bytes. An answer is whether
/// the file was read, its text or the reason, and the notes.
/// </summary>
internal static class PdfWorker
{
    /// <summary>The only argument of the tool when it is to be a worker.</summary>
    public const string Argument = "--pdf-worker";

    /// <summary>The exit code once a file has used up its time.</summary>
    public const int OutOfTime = 75;

    public const int MaxHeapBytes = 512 << 20;

    /// <summary>In the ticks of processor time that the process has used.</summary>
    private static long _deadline = long.MaxValue;

    /// <summary>Processor time, so that a busy machine refuses no more files than an idle one.</summary>
    public static TimeSpan TimeFor(long fileBytes) => TimeSpan.FromSeconds(10 + (30 * fileBytes >> 20));

    public static BinSketchException OutOfMemory() =>
        DocumentErrors.TooLarge($"needs more than {MaxHeapBytes >> 20} MB of memory");

    /// <summary>Answers requests until the input ends.</summary>
    public static void Serve(Stream input, Stream output)
    {
        new Thread(WatchTime) { IsBackground = true }.Start();
        using var requests = new BinaryReader(input);

        // The default encoding would throw at half a surrogate pair.
        using var answers = new BinaryWriter(new BufferedStream(output), Encoding.UTF8);
        answers.Write(true);
        answers.Flush();
        try
        {
            while (true)
            {
                var file = new byte[requests.ReadInt32()];
                input.ReadExactly(file);
                Volatile.Write(ref _deadline, (Environment.CpuUsage.TotalTime + TimeFor(file.Length)).Ticks);
                Answer(file, answers);
                Volatile.Write(ref _deadline, long.MaxValue);
            }
        }
        catch (EndOfStreamException)
        {
            // The tool has no more files.
        }
    }

    private static void Answer(byte[] file, BinaryWriter answers)
    {
        List<string> notes = [];
        var (isRead, text) = (false, "");
        try
        {
            (isRead, text) = (true, PdfText.Read(file, notes));
        }
        catch (Exception error) when (error is BinSketchException or OutOfMemoryException)
        {
            text = (error as BinSketchException ?? OutOfMemory()).Message;
        }

        answers.Write(isRead);
        answers.Write(text);
        answers.Write(notes.Count);
        notes.ForEach(answers.Write);
        answers.Flush();
    }

    private static void WatchTime()
    {
        while (Environment.CpuUsage.TotalTime.Ticks < Volatile.Read(ref _deadline))
        {
            Thread.Sleep(200);
        }

        Environment.Exit(OutOfTime);
    }
}
