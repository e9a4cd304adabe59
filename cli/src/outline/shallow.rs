//! Serialising one level of a value: its members are handed on as they are.

use serde::ser::{self, Error as _, Impossible, Serialize};
use serde_json::{Error, Result, Value};

/// What a value would be in JSON.
#[derive(Clone, Copy)]
pub(super) enum Shape {
    Plain,
    List,
    Node,
}

/// Is told of a value and its members.
pub(super) trait Visitor {
    fn plain(&mut self, value: &(impl Serialize + ?Sized)) -> Result<()>;
    fn open(&mut self, shape: Shape);
    fn field(&mut self, key: &str, value: &(impl Serialize + ?Sized)) -> Result<()>;
    fn item(&mut self, value: &(impl Serialize + ?Sized)) -> Result<()>;
    fn close_list(&mut self);
}

#[inline(never)]
pub(super) fn visit(
    value: &(impl Serialize + ?Sized),
    visitor: &mut impl Visitor,
) -> Result<Shape> {
    value.serialize(Shallow { visitor, key: String::new() })
}

struct Shallow<'v, V> {
    visitor: &'v mut V,
    /// The key of a map's entry, until its value comes.
    key: String,
}

impl<V: Visitor> Shallow<'_, V> {
    fn plain(self, value: &(impl Serialize + ?Sized)) -> Result<Shape> {
        self.visitor.plain(value).map(|()| Shape::Plain)
    }

    fn open(self, shape: Shape) -> Result<Self> {
        self.visitor.open(shape);
        Ok(self)
    }
}

/// Such a variant has two levels, and the inner one is no value that could be handed on.
fn untagged<T>(name: &str, variant: &str) -> Result<T> {
    Err(Error::custom(format_args!("{name}::{variant} needs a tag to be shown as a tree")))
}

macro_rules! plain {
    ($($method:ident($type:ty)),+) => {$(
        fn $method(self, value: $type) -> Result<Shape> {
            self.plain(&value)
        }
    )+};
}

impl<V: Visitor> ser::Serializer for Shallow<'_, V> {
    type Ok = Shape;
    type Error = Error;
    type SerializeSeq = Self;
    type SerializeTuple = Self;
    type SerializeTupleStruct = Self;
    type SerializeMap = Self;
    type SerializeStruct = Self;
    type SerializeTupleVariant = Impossible<Shape, Error>;
    type SerializeStructVariant = Impossible<Shape, Error>;

    plain! {
        serialize_i8(i8), serialize_i16(i16), serialize_i32(i32), serialize_i64(i64),
        serialize_u8(u8), serialize_u16(u16), serialize_u32(u32), serialize_u64(u64),
        serialize_f32(f32), serialize_f64(f64), serialize_bool(bool), serialize_char(char),
        serialize_str(&str), serialize_bytes(&[u8])
    }

    fn serialize_none(self) -> Result<Shape> {
        self.plain(&())
    }

    fn serialize_unit(self) -> Result<Shape> {
        self.plain(&())
    }

    fn serialize_unit_struct(self, _: &str) -> Result<Shape> {
        self.plain(&())
    }

    fn serialize_unit_variant(self, _: &str, _: u32, variant: &str) -> Result<Shape> {
        self.plain(&variant)
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Result<Shape> {
        value.serialize(self)
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(self, _: &str, value: &T) -> Result<Shape> {
        value.serialize(self)
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        _: &str,
        _: u32,
        variant: &str,
        value: &T,
    ) -> Result<Shape> {
        self.open(Shape::Node)?.visitor.field(variant, value).map(|()| Shape::Node)
    }

    fn serialize_seq(self, _: Option<usize>) -> Result<Self> {
        self.open(Shape::List)
    }

    fn serialize_tuple(self, _: usize) -> Result<Self> {
        self.open(Shape::List)
    }

    fn serialize_tuple_struct(self, _: &str, _: usize) -> Result<Self> {
        self.open(Shape::List)
    }

    fn serialize_map(self, _: Option<usize>) -> Result<Self> {
        self.open(Shape::Node)
    }

    fn serialize_struct(self, _: &str, _: usize) -> Result<Self> {
        self.open(Shape::Node)
    }

    fn serialize_tuple_variant(
        self,
        name: &str,
        _: u32,
        variant: &str,
        _: usize,
    ) -> Result<Self::SerializeTupleVariant> {
        untagged(name, variant)
    }

    fn serialize_struct_variant(
        self,
        name: &str,
        _: u32,
        variant: &str,
        _: usize,
    ) -> Result<Self::SerializeStructVariant> {
        untagged(name, variant)
    }
}

macro_rules! lists {
    ($($kind:ident::$method:ident),+) => {$(
        impl<V: Visitor> ser::$kind for Shallow<'_, V> {
            type Ok = Shape;
            type Error = Error;

            fn $method<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
                self.visitor.item(value)
            }

            fn end(self) -> Result<Shape> {
                self.visitor.close_list();
                Ok(Shape::List)
            }
        }
    )+};
}

lists! {
    SerializeSeq::serialize_element,
    SerializeTuple::serialize_element,
    SerializeTupleStruct::serialize_field
}

impl<V: Visitor> ser::SerializeStruct for Shallow<'_, V> {
    type Ok = Shape;
    type Error = Error;

    fn serialize_field<T: Serialize + ?Sized>(&mut self, key: &str, value: &T) -> Result<()> {
        self.visitor.field(key, value)
    }

    fn end(self) -> Result<Shape> {
        Ok(Shape::Node)
    }
}

impl<V: Visitor> ser::SerializeMap for Shallow<'_, V> {
    type Ok = Shape;
    type Error = Error;

    fn serialize_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Result<()> {
        self.key = match serde_json::to_value(key)? {
            Value::String(key) => key,
            other => other.to_string(),
        };
        Ok(())
    }

    fn serialize_value<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
        self.visitor.field(&self.key, value)
    }

    fn end(self) -> Result<Shape> {
        Ok(Shape::Node)
    }
}
