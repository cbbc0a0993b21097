using System;
using System.Runtime.InteropServices;

namespace LibBehavior
{
    /// <summary>Copies arrays out of the library.</summary>
    internal static unsafe class Arrays
    {
        public static T[] Make<T>(uint count, Func<uint, T> item)
        {
            var items = new T[count];
            for (uint i = 0; i < count; i++) items[i] = item(i);
            return items;
        }

        public static byte[] Read(bhv_bytes file)
        {
            var bytes = new byte[file.length];
            if (bytes.Length > 0) Marshal.Copy((IntPtr)file.data, bytes, 0, bytes.Length);
            return bytes;
        }
    }
}
