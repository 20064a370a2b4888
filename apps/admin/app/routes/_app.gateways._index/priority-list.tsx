import {
  closestCenter,
  DndContext,
  type DragEndEvent,
  KeyboardSensor,
  PointerSensor,
  type UniqueIdentifier,
  useSensor,
  useSensors,
} from '@dnd-kit/core';
import { restrictToParentElement, restrictToVerticalAxis } from '@dnd-kit/modifiers';
import {
  arrayMove,
  SortableContext,
  sortableKeyboardCoordinates,
  useSortable,
  verticalListSortingStrategy,
} from '@dnd-kit/sortable';
import { CSS } from '@dnd-kit/utilities';
import { useFetcher } from '@remix-run/react';
import { GripVertical } from 'lucide-react';
import { type ReactNode, useEffect, useId } from 'react';
import { toast } from 'sonner';
import { Button } from '../../components/button.tsx';
import type { Outcome } from '../../forms/outcome.ts';
import { texts } from '../../gateways/texts.ts';
import { useTexts } from '../../language/texts.ts';
import { useCan } from '../../shell/viewer.ts';

interface Named {
  id: string;
  name: string;
}

function Row({
  id,
  name,
  place,
  movable,
  children,
}: Named & { place: number; movable: boolean; children: ReactNode }): ReactNode {
  const t = useTexts(texts);
  const { attributes, listeners, setNodeRef, setActivatorNodeRef, transform, transition, isDragging } =
    useSortable({
      id,
      attributes: { roleDescription: t.movable },
    });
  return (
    <li
      ref={setNodeRef}
      className="gateway-row"
      data-dragging={isDragging || undefined}
      style={{ transform: CSS.Translate.toString(transform), transition }}
    >
      <span className="gateway-place">
        {movable && (
          <Button
            ref={setActivatorNodeRef}
            variant="ghost"
            small
            icon={GripVertical}
            aria-label={t.move(name)}
            {...attributes}
            {...listeners}
          />
        )}
        {place}
      </span>
      {children}
    </li>
  );
}

/** Sorts by pointer or keyboard, and posts the new order as the `ids` of a `reorder`. */
export function PriorityList<Item extends Named>({
  items,
  children,
}: {
  items: Item[];
  children: (item: Item) => ReactNode;
}): ReactNode {
  const t = useTexts(texts);
  const movable = useCan('gateways:write') && items.length > 1;
  const fetcher = useFetcher<() => Outcome>();
  const sensors = useSensors(
    useSensor(PointerSensor),
    useSensor(KeyboardSensor, { coordinateGetter: sortableKeyboardCoordinates }),
  );
  const sent = fetcher.formData?.getAll('ids');
  const shown = sent ? [...items].sort((a, b) => sent.indexOf(a.id) - sent.indexOf(b.id)) : items;
  const placeOf = (id: UniqueIdentifier): number => shown.findIndex((item) => item.id === id);

  useEffect(() => {
    if (fetcher.data?.problem) toast.error(t.orderOutdated);
    else if (fetcher.data) toast.success(t.orderSaved);
  }, [fetcher.data]);

  function save({ active, over }: DragEndEvent): void {
    if (!over || over.id === active.id) return;
    const ids = arrayMove(shown, placeOf(active.id), placeOf(over.id)).map(({ id }) => ['ids', id]);
    fetcher.submit(new URLSearchParams([['intent', 'reorder'], ...ids]), { method: 'post' });
  }

  function announce({ active, over }: Pick<DragEndEvent, 'active'> & Partial<DragEndEvent>): string {
    return t.atPlace(shown[placeOf(active.id)]?.name ?? '', placeOf((over ?? active).id) + 1);
  }

  return (
    <DndContext
      id={useId()}
      sensors={sensors}
      collisionDetection={closestCenter}
      modifiers={[restrictToVerticalAxis, restrictToParentElement]}
      onDragEnd={save}
      accessibility={{
        screenReaderInstructions: { draggable: t.moveHelp },
        announcements: {
          onDragStart: announce,
          onDragOver: announce,
          onDragEnd: announce,
          onDragCancel: () => t.moveCancelled,
        },
      }}
    >
      <SortableContext items={shown} strategy={verticalListSortingStrategy}>
        <ol className="gateway-list" aria-label={t.order}>
          {shown.map((item, index) => (
            <Row key={item.id} id={item.id} name={item.name} place={index + 1} movable={movable}>
              {children(item)}
            </Row>
          ))}
        </ol>
      </SortableContext>
    </DndContext>
  );
}
