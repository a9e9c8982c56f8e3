/* SPDX-License-Identifier: GPL-2.0 */
#undef TRACE_SYSTEM
#define TRACE_SYSTEM vfd

#if !defined(_VFD_TRACE_H) || defined(TRACE_HEADER_MULTI_READ)
#define _VFD_TRACE_H

#include <linux/tracepoint.h>

TRACE_EVENT(vfd_byte,
	    TP_PROTO(int number, u8 byte, bool rs),
	    TP_ARGS(number, byte, rs),
	    TP_STRUCT__entry(__field(int, number)
			     __field(u8, byte)
			     __field(bool, rs)),
	    TP_fast_assign(__entry->number = number;
			   __entry->byte = byte;
			   __entry->rs = rs;),
	    TP_printk("vfd%d byte=%02x rs=%d", __entry->number, __entry->byte, __entry->rs));

TRACE_EVENT(vfd_wait,
	    TP_PROTO(int number, bool busy, u64 ns, int error),
	    TP_ARGS(number, busy, ns, error),
	    TP_STRUCT__entry(__field(u64, ns)
			     __field(int, number)
			     __field(int, error)
			     __field(bool, busy)),
	    TP_fast_assign(__entry->ns = ns;
			   __entry->number = number;
			   __entry->error = error;
			   __entry->busy = busy;),
	    TP_printk("vfd%d for=%s ns=%llu error=%d", __entry->number,
		      __entry->busy ? "busy" : "pause", __entry->ns, __entry->error));

#endif /* _VFD_TRACE_H */

#undef TRACE_INCLUDE_PATH
#define TRACE_INCLUDE_PATH .
#define TRACE_INCLUDE_FILE trace
#include <trace/define_trace.h>
