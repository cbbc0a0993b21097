using System;

namespace LibBehavior
{
    /// <summary>The native library as a whole.</summary>
    public static unsafe class Library
    {
        /// <summary>The library's release, such as "1.2.0".</summary>
        public static string Version => Utf8.Read(Native.bhv_version());

        /// <summary>
        /// Makes the library take its memory from two native functions, <c>bhv_allocate_fn</c> and
        /// <c>bhv_free_fn</c>. Call it before all else.
        /// </summary>
        public static void SetAllocator(IntPtr allocate, IntPtr free, IntPtr user) =>
            Check(Native.bhv_set_allocator(allocate, free, (void*)user));

        internal static void CheckVersion()
        {
            if (Native.bhv_abi_version() < Native.BHV_ABI_VERSION)
            {
                throw new BehaviorException(
                    Status.ErrorUnsupported,
                    $"the native library {Version} is older than its C# bindings; after an update, restart the editor");
            }
        }

        /// <summary>Throws if a call failed on an object that keeps no message.</summary>
        internal static void Check(Status status)
        {
            if (status != Status.Ok) throw new BehaviorException(status, Utf8.Read(Native.bhv_status_text(status)));
        }
    }

    /// <summary>The library refused a call.</summary>
    public sealed class BehaviorException : Exception
    {
        internal BehaviorException(Status status, string message) : base(message) => Status = status;

        /// <summary>The kind of error.</summary>
        public Status Status { get; }
    }
}
