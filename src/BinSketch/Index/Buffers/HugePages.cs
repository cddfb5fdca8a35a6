using System.Runtime.InteropServices;

namespace BinSketch.Index.Buffers;

/// <summary>
/// Asks Linux to back a large block with 2 MB pages. Filling the block then takes far fewer page faults, and probing it
/// at random misses the address cache less often. It is only advice, and changes no content.
/// </summary>
internal static unsafe partial class HugePages
{
    private const int PageBytes = 2 << 20;
    private const int AdviceHugePage = 14;

    /// <param name="block">Memory that does not move.</param>
    public static void Advise(Span<byte> block)
    {
        if (!OperatingSystem.IsLinux() || block.Length < PageBytes)
        {
            return;
        }

        fixed (byte* first = block)
        {
            var start = ((nint)first + PageBytes - 1) & -PageBytes;
            var end = ((nint)first + block.Length) & -PageBytes;
            _ = Madvise(start, end - start, AdviceHugePage);
        }
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Madvise(nint address, nint length, int advice);
}
